"""Units, calendars and series, as docs/system-file.md defines them."""

import math
from bisect import bisect_right
from datetime import datetime, timedelta

FOOT = 0.3048
ACRE = 43560 * FOOT**2
VOLUMES = {"m3": 1, "ML": 1e3, "MCM": 1e6, "km3": 1e9,
           "af": ACRE * FOOT, "TAF": 1e3 * ACRE * FOOT, "MAF": 1e6 * ACRE * FOOT}
RATES = {"m3/s": 1, "cfs": FOOT**3, "ML/d": 1e3 / 86400}
LENGTHS = {"m": 1, "ft": FOOT, "mm": 1e-3, "in": 0.0254}
AREAS = {"m2": 1, "ha": 1e4, "km2": 1e6, "acre": ACRE}
STEP_HOURS = {"hour": 1, "6h": 6, "day": 24, "week": 168}
MWH_PER_M4 = 1000 * 9.81 / 3.6e9  # The energy of a cubic metre that falls a metre.


def interpolate(xs, ys, x):
    """Linear between the points, and flat beyond them."""
    i = bisect_right(xs, x)
    if i == 0:
        return ys[0]
    if i == len(xs):
        return ys[-1]
    return ys[i - 1] + (ys[i] - ys[i - 1]) * ((x - xs[i - 1]) / (xs[i] - xs[i - 1]))


def add_months(date, count):
    year, month = divmod(date.year * 12 + date.month - 1 + count, 12)
    return date.replace(year=year, month=month + 1)


def sample_monthly(values, start, end, at_end):
    if at_end:
        return values[(end - timedelta(seconds=1)).month - 1]
    mean, now = 0, start
    while now < end:
        until = min(end, add_months(datetime(now.year, now.month, 1), 1))
        mean += values[now.month - 1] * ((until - now) / (end - start))
        now = until
    return mean


def sample_annual(points, start, end, at_end):
    knots = sorted((datetime(year, int(day[:2]), int(day[3:])), value)
                   for year in range(start.year - 1, end.year + 2) for day, value in points.items())
    xs, ys = [date.toordinal() for date, _ in knots], [value for _, value in knots]
    if at_end:
        return interpolate(xs, ys, (end - timedelta(seconds=1)).toordinal())
    # Each day has one value, which counts for the share of the period that lies in that day.
    days = range(start.toordinal(), end.toordinal() + 1)
    shares = [(min(end, datetime.fromordinal(day + 1)) - max(start, datetime.fromordinal(day))) / (end - start)
              for day in days]
    return sum(share * interpolate(xs, ys, day) for day, share in zip(days, shares))


class Frame:
    """A system's periods and units, which turn a series into a number for each period."""

    def __init__(self, document):
        self.periods = document["periods"]
        units = document.get("units", {})
        self.volume = VOLUMES.get(units.get("volume"), 1)
        self.length = LENGTHS.get(units.get("length"), 1)
        self.area = AREAS.get(units.get("area"), 1)
        self.dates = self.seconds = None
        if "calendar" in document:
            text, step = document["calendar"]["start"], document["calendar"]["step"]
            start = datetime.fromisoformat(text + "-01" if len(text) == 7 else text)
            self.dates = [add_months(start, t) if step == "month" else start + timedelta(hours=t * STEP_HOURS[step])
                          for t in range(self.periods + 1)]
            self.seconds = [(b - a).total_seconds() for a, b in zip(self.dates, self.dates[1:])]

    def factor(self, unit, t):
        """What one of this unit is, in period t, in the system's unit of volume or of length."""
        if unit is None:
            return 1
        if unit in RATES:
            return RATES[unit] * self.seconds[t] / self.volume
        if unit in VOLUMES:
            return VOLUMES[unit] / self.volume
        return LENGTHS[unit] / self.length

    def read(self, series, at_end=False, count=None):
        """The values of a series. None is no limit, and `at_end` samples as for a storage."""
        count = count or self.periods
        if not isinstance(series, dict):
            series = {"values": series}
        if "values" in series:
            values = series["values"]
            values = values if isinstance(values, list) else [values] * count
        else:
            key, sample = ("monthly", sample_monthly) if "monthly" in series else ("annual", sample_annual)
            values = [sample(series[key], self.dates[t], self.dates[t + 1], at_end) for t in range(count)]
        return [math.inf if value is None else value * series.get("scale", 1) * self.factor(series.get("unit"), t)
                for t, value in enumerate(values)]
