#pragma once

#include <string>
#include <string_view>

namespace seesaw::picture {

/// A user's text, made safe for XML and cut to a width that a picture can hold.
struct Label {
  explicit Label(std::string_view text);

  std::string markup;  ///< If it was cut, a tooltip has all of it.
  double ems = 0;      ///< A generous guess at its width, as the font is the viewer's.
};

/// Collects the elements of a picture. Attributes and markup are taken as they are.
class Svg {
 public:
  void box(double x, double y, double width, double height, std::string_view attributes);
  void path(std::string_view steps, std::string_view attributes);
  /// `y` is the middle of the line. Upright text runs from there to the top.
  void text(double x, double y, double size, std::string_view markup,
            std::string_view attributes = "", bool upright = false);
  std::string finish(double width, double height, std::string_view title) const;

 private:
  std::string body_;
};

/// With at most two decimals.
std::string decimal(double number);

}  // namespace seesaw::picture
