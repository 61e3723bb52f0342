"""Check 5: a conflict names the right period, and its advice works."""

import copy
import math

from optimum import can_meet
from system import System


class BadAdvice(Exception):
    """A conflict asks for something that cannot be written in a system file."""


def add_inflow(document, conflict):
    node = System(document).named[conflict["reservoir"]]
    short, excess = "is short by" in conflict["message"], "too much water" in conflict["message"]
    if short == excess or not conflict["amount"] > 0:
        raise BadAdvice(f"neither a lack nor an excess: {conflict['message']}")
    node.inflow[conflict["period"] - 1] += conflict["amount"] if short else -conflict["amount"]
    node.spec["inflow"] = node.inflow


def apply_remedy(document, remedy):
    node = System(document).named[remedy["reservoir"]]
    owner, _, key = remedy["limit"].rpartition(".")
    parts = {"release" if o.is_release else "diversions." + o.name: (o, o.spec) for o in node.outlets}
    if node.is_lake:
        parts["storage"] = (node, node.spec["storage"])
    part, spec = parts.get(owner, (None, {}))
    if key == "final" and "final" in spec:
        final = spec["final"]
        spec["final"] = {**final, "min": remedy["value"]} if isinstance(final, dict) else remedy["value"]
    elif part and key in ("min", "max"):
        values = list(getattr(part, key))
        values[remedy["period"] - 1] = remedy["value"]
        spec[key] = [None if value == math.inf else value for value in values]
    else:
        raise BadAdvice(f"no such limit: {remedy}")


def check_advice(case, name, period, inflows, eased):
    """Changes the inflow for some conflicts and the limits for others, and expects the period to be met."""
    document = copy.deepcopy(case.system.document)
    try:
        for conflict in inflows:
            add_inflow(document, conflict)
        for conflict in eased:
            for remedy in conflict["remedies"]:
                apply_remedy(document, remedy)
    except BadAdvice as error:
        case.expect(name, False, str(error))
        return
    code, answer = case.run("check", document=document)
    if code == 4 and not case.system.has_linear_limits:
        case.note("5 advice left unsettled")
        return
    left = [c for c in answer.get("conflicts", []) if c["period"] <= period]
    mended = code == 0 or (code == 3 and bool(answer["conflicts"]) and not left)
    case.expect(name, mended, f"period {period}, then exit {code}: {left[0]['message'] if left else answer.get('error')}")


def check_period(case, period):
    system = case.system
    met = can_meet(system, period)
    # A rating that cannot pass the next period's minimum may show as a lack of storage in this one.
    if met and period < system.periods and any(o.rating and o.min[period] > 0 for o in system.outlets):
        met = can_meet(system, period + 1)
    case.expect("5 first period", not met, f"period {period} is named, but can be met")
    if not met:
        case.expect("5 no earlier period", can_meet(system, period - 1), f"a period before {period} cannot be met")


def check_conflicts(case, conflicts):
    if not case.expect("5 conflicts listed", bool(conflicts), "exit 3 without a conflict"):
        return
    period = min(conflict["period"] for conflict in conflicts)
    first = [conflict for conflict in conflicts if conflict["period"] == period]
    if case.system.has_linear_limits:
        check_period(case, period)
    of_water = [conflict for conflict in first if "inflow" in conflict["message"]]
    of_limits = [conflict for conflict in first if conflict not in of_water]
    if all(conflict.get("remedies") for conflict in of_limits):
        check_advice(case, "5 amounts mend", period, of_water, of_limits)
    else:
        case.note("5 contradiction without remedies")
    if all(conflict.get("remedies") for conflict in first):
        check_advice(case, "5 remedies mend", period, [], first)
    else:
        case.note("5 remedies missing")
