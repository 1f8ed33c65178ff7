#include "graph/picture/svg.hpp"

#include <cmath>

#include "graph/io/bytes/encoding.hpp"
#include "graph/numbers.hpp"

namespace seesaw::picture {
namespace {

double ems_of(char32_t letter) {
  const auto among = [&](std::u32string_view letters) {
    return letters.find(letter) != letters.npos;
  };
  if (letter >= 0x300 && letter < 0x370) return 0;  // Accents.
  if (letter >= 0x1F000) return 1.3;                // Mostly emoji.
  if (letter >= 0x900 || among(U"mwMW@%")) return 1;
  if (among(U" .,:;'|!ijlI")) return 0.35;
  return letter >= 0x80 || (letter >= 'A' && letter <= 'Z') ? 0.78 : 0.64;
}

std::string attribute(std::string_view name, double value) {
  return ' ' + std::string(name) + "=\"" + decimal(value) + '"';
}

std::string after_space(std::string_view text) {
  return text.empty() ? "" : ' ' + std::string(text);
}

}  // namespace

std::string decimal(double number) { return shortest(std::round(100 * number) / 100); }

Label::Label(std::string_view text) {
  constexpr double most_ems = 24;
  const std::string utf8 = is_utf8(text) ? std::string(text) : utf8_from_windows_1252(text);
  std::string whole;
  std::size_t shown = 0;
  for (std::string_view rest = utf8; !rest.empty();) {
    const char32_t letter = take_character(rest);
    const bool barred = letter < ' ' || letter == 0xFFFE || letter == 0xFFFF;
    append_utf8(whole, barred ? U'\uFFFD' : letter);
    if (ems >= most_ems) continue;
    ems += ems_of(letter);
    shown = whole.size();
  }
  markup = encode_entities(whole.substr(0, shown));
  if (shown == whole.size()) return;
  markup = "<tspan>" + markup + "…<title>" + encode_entities(whole) + "</title></tspan>";
  ems += 1;
}

void Svg::box(double x, double y, double width, double height, std::string_view attributes) {
  body_ += "<rect" + attribute("x", x) + attribute("y", y) + attribute("width", width) +
           attribute("height", height) + after_space(attributes) + "/>\n";
}

void Svg::path(std::string_view steps, std::string_view attributes) {
  if (steps.empty()) return;
  body_ += "<path d=\"" + std::string(steps) + '"' + after_space(attributes) + "/>\n";
}

void Svg::text(double x, double y, double size, std::string_view markup,
               std::string_view attributes, bool upright) {
  body_ += "<text" + attribute("x", x) + attribute("y", y + 0.35 * size) +
           attribute("font-size", size) + after_space(attributes);
  if (upright) body_ += " transform=\"rotate(-90 " + decimal(x) + ' ' + decimal(y) + ")\"";
  body_ += '>' + std::string(markup) + "</text>\n";
}

std::string Svg::finish(double width, double height, std::string_view title) const {
  width = std::ceil(width);
  height = std::ceil(height);
  return "<svg xmlns=\"http://www.w3.org/2000/svg\"" + attribute("width", width) +
         attribute("height", height) + " viewBox=\"0 0 " + decimal(width) + ' ' + decimal(height) +
         "\" font-family=\"Helvetica, Arial, sans-serif\" fill=\"#222\">\n<title>" +
         std::string(title) + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" +
         body_ + "</svg>\n";
}

}  // namespace seesaw::picture
