#include "io/report/html.hpp"

#include <fmt/format.h>

#include "gsa_res/solve/result.hpp"
#include "io/report/style.hpp"
#include "io/write/unicode.hpp"

namespace gsa_res::output {
namespace {

std::string row_html(const Row& row, std::size_t names, std::string_view tag) {
  std::string html = "<tr>";
  for (std::size_t c = 0; c < row.size(); ++c) {
    html +=
        fmt::format("<{0}{1}>{2}</{0}>", tag, c < names ? " class=\"word\"" : "", escaped(row[c]));
  }
  return html + "</tr>\n";
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string html;
  for (const char c : harmless(text)) {
    if (c == '&') {
      html += "&amp;";
    } else if (c == '<') {
      html += "&lt;";
    } else if (c == '>') {
      html += "&gt;";
    } else if (c == '"') {
      html += "&quot;";
    } else {
      html += c;
    }
  }
  return html;
}

std::string element(std::string_view tag, std::string_view css, std::string_view html) {
  if (html.empty()) return {};
  if (css.empty()) return fmt::format("<{0}>{1}</{0}>\n", tag, html);
  return fmt::format("<{0} class=\"{1}\">{2}</{0}>\n", tag, css, html);
}

std::string html_of(const Facts& facts) {
  std::string html;
  for (const Fact& fact : facts) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", escaped(fact.label), escaped(fact.text));
  }
  return element("dl", "", html);
}

std::string html_of(const Table& table) {
  std::string body;
  for (const Row& row : table.rows) body += row_html(row, table.names, "td");
  return fmt::format(
      "<div class=\"scroll\"><table><thead>{}</thead><tbody>\n{}</tbody></table></div>\n",
      row_html(table.header, table.names, "th"), body);
}

std::string remark(std::string_view text) { return element("p", "remark", escaped(text)); }

std::string legend(const Facts& keys) {
  std::string html;
  for (const Fact& key : keys) {
    const char* swatch = key.label.starts_with("area") ? "M1 0h24v12H1z" : "M1 6h24";
    if (key.label.starts_with("dot")) swatch = "M20 6h0";
    html += fmt::format(
        R"(<li><svg width="26" height="12" aria-hidden="true"><path class="{}" d="{}"/></svg>{}</li>)",
        key.label, swatch, escaped(key.text));
  }
  return element("ul", "legend", html);
}

std::string card(std::string_view title, std::string_view html, std::string_view id) {
  return fmt::format("<article{}><h3>{}</h3>\n{}</article>\n",
                     id.empty() ? "" : fmt::format(" id=\"{}\"", id), escaped(title), html);
}

std::string page(std::string_view title, std::string_view opening_html,
                 const std::vector<Section>& sections) {
  std::string links;
  std::string body;
  for (std::size_t i = 0; i < sections.size(); ++i) {
    const Section& section = sections[i];
    if (section.html.empty()) continue;
    links += fmt::format("<a href=\"#section-{}\">{}</a>\n", i + 1, escaped(section.title));
    body += fmt::format("<section id=\"section-{}\"><h2>{}</h2>\n{}</section>\n", i + 1,
                        escaped(section.title), section.html);
  }
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0} - gsa-res</title>
<style>{1}</style>
</head>
<body>
<header><h1>{0}</h1>
{2}</header>
{3}<main>
{4}</main>
<footer>Written by gsa-res {5}</footer>
</body>
</html>
)",
                     escaped(title), kStyle, opening_html, element("nav", "", links), body,
                     version());
}

}  // namespace gsa_res::output
