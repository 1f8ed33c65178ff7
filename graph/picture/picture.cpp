#include "graph/picture/picture.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "graph/induced.hpp"
#include "graph/names.hpp"
#include "graph/numbers.hpp"
#include "graph/picture/svg.hpp"

namespace seesaw {
namespace picture {
namespace {

using std::to_string;

constexpr std::size_t most_groups = 40;
constexpr std::size_t most_vertices = 2000;  ///< But the first group is always drawn.
constexpr std::size_t most_named_pairs = 100;

// In pixels.
constexpr double margin = 16;
constexpr double font = 12;
constexpr double line = 17;
constexpr double least_width = 520;
constexpr double largest_matrix = 860;
constexpr double largest_cell = 22;
constexpr double least_labelled_cell = 10;
constexpr double least_mark = 3;
constexpr double strip = 18;  ///< Beside the matrix, with each group's colour and number.

/// Dark enough for white on them, and none is near the red of a missing edge.
std::string group_fill(std::size_t group) {
  constexpr std::array colours = {"#1f68ad", "#1b7f5c", "#7351a8", "#8a6d12", "#137a8c"};
  return std::string("fill=\"") + colours[group % colours.size()] + '"';
}
constexpr const char* missing_fill = R"(fill="#e3120b")";
constexpr const char* between_fill = R"(fill="#555")";
constexpr const char* centred = R"( text-anchor="middle")";

std::string percentage(double share) {
  if (share > 0 && share < 0.01) return "&lt;1%";
  return to_string(std::min<long>(std::lround(100 * share), share < 1 ? 99 : 100)) + '%';
}

/// The diagonal has the groups. As the matrix is symmetric, the edges between groups are drawn
/// below it, and summed up above it. The lists beneath name what the matrix cannot.
class Picture {
 public:
  Picture(const Graph& graph, const Labels& labels, std::span<const Group> all) : all_(all) {
    std::vector<Vertex> rows;
    for (const Group& group : all.first(std::min(all.size(), most_groups))) {
      if (!rows.empty() && rows.size() + group.vertices.size() > most_vertices) break;
      rows.insert(rows.end(), group.vertices.begin(), group.vertices.end());
      starts_.push_back(static_cast<Vertex>(rows.size()));
    }
    graph_ = subgraph_on(graph, rows);
    for (const Vertex v : rows) labels_.emplace_back(labels[v]);
    cell_ = std::min(largest_cell, largest_matrix / std::max<double>(1, rows.size()));
    if (is_labelled()) cell_ = std::floor(cell_);
    left_ = margin + strip + (is_labelled() ? widest(labels_) * label_font() + 6 : 0);
    top_ = left_ + 3.5 * line;
    width_ = std::max(least_width, x(graph_.vertex_count()) + margin);
  }

  std::string draw(int k) {
    const std::string plex = to_string(k) + "-plex";
    std::string title = counted(all_.size(), "group") + ", each a " + plex;
    if (all_.size() < 2) title = all_.empty() ? "No groups" : "A " + plex;
    if (count() < all_.size()) title = "The first " + to_string(count()) + " of " + title;
    svg_.text(margin, margin + line / 2, 15, title, R"(font-weight="bold")");
    if (labels_.empty()) return svg_.finish(least_width, 2 * margin + line, title);
    draw_key();
    for (std::size_t group = 0; group < count(); ++group) {
      for (std::size_t other = 0; other < group; ++other) draw_between(group, other);
      svg_.box(x(starts_[group]), y(starts_[group]), side(group), side(group),
               group_fill(group) + R"( fill-opacity="0.45")");
    }
    draw_margins();
    bottom_ = y(graph_.vertex_count()) + line / 2;
    for (std::size_t group = 0; group < count(); ++group) {
      const std::vector<Edge> missing = missing_edges(group);
      draw_missing(missing);
      describe(group, missing);
    }
    return svg_.finish(width_, bottom_ + margin, title);
  }

 private:
  std::size_t count() const { return starts_.size() - 1; }
  Vertex size(std::size_t group) const { return starts_[group + 1] - starts_[group]; }
  double side(std::size_t group) const { return cell_ * size(group); }
  double x(double column) const { return left_ + cell_ * column; }
  double y(double row) const { return top_ + cell_ * row; }
  bool is_labelled() const { return cell_ >= least_labelled_cell; }
  double label_font() const { return std::min(font, 0.9 * cell_); }

  static double widest(std::span<const Label> labels) {
    double ems = 0;
    for (const Label& label : labels) ems = std::max(ems, label.ems);
    return ems;
  }

  /// For a path whose unit is a cell.
  std::string in_cells() const {
    return " transform=\"translate(" + decimal(left_) + ' ' + decimal(top_) + ") scale(" +
           shortest(cell_) + ")\"";
  }

  void draw_key() {
    const auto entry = [&](double left, const std::string& fill, const char* meaning) {
      svg_.box(margin + left, margin + 1.5 * line - 2, 10, 10, fill);
      svg_.text(margin + left + 15, margin + 1.5 * line + 3, font, meaning);
    };
    entry(0, group_fill(0) + R"( fill-opacity="0.45")", "edge in a group");
    entry(125, missing_fill, "missing edge");
    if (count() < 2) return;
    entry(235, between_fill, "edge between groups");
    svg_.text(margin, margin + 2.5 * line + 3, font,
              "Above the diagonal: the share of possible edges between two groups");
  }

  void draw_between(std::size_t group, std::size_t earlier) {
    std::string runs;
    double edges = 0;
    for (Vertex v = starts_[group]; v < starts_[group + 1]; ++v) {
      const auto list = graph_.neighbours(v);
      const auto end = std::ranges::lower_bound(list, starts_[earlier + 1]);
      for (auto next = std::ranges::lower_bound(list, starts_[earlier]); next != end;) {
        const Vertex first = *next;
        Vertex length = 0;
        for (; next != end && *next == first + length; ++next) ++length;
        runs += 'M' + to_string(first) + ' ' + to_string(v) + ".5h" + to_string(length);
        edges += length;
      }
    }
    svg_.path(runs, R"(fill="none" stroke="#555")" + in_cells());
    if (edges == 0) return;
    const double share = edges / size(group) / size(earlier);
    const double shade = 0.05 + 0.85 * share;
    svg_.box(x(starts_[group]), y(starts_[earlier]), side(group), side(earlier),
             std::string(between_fill) + " fill-opacity=\"" + decimal(shade) + '"');
    const double fitting = std::min({font + 2, side(group) / 2.7, side(earlier)});
    if (fitting < 7) return;
    svg_.text(x(starts_[group]) + side(group) / 2, y(starts_[earlier]) + side(earlier) / 2, fitting,
              percentage(share),
              std::string(shade > 0.7 ? R"(fill="#fff")" : R"(fill="#000")") + centred);
  }

  void draw_margins() {
    const std::string across = to_string(graph_.vertex_count());
    const auto lines_at = [&](Vertex v) {
      return "M0 " + to_string(v) + 'h' + across + 'M' + to_string(v) + " 0v" + across;
    };
    const auto pixel = " stroke-width=\"" + shortest(1 / cell_) + '"' + in_cells();
    std::string grid;
    for (Vertex v = 0; is_labelled() && v < graph_.vertex_count(); ++v) {
      svg_.text(left_ - strip - 4, y(v + 0.5), label_font(), labels_[v].markup,
                R"(text-anchor="end")");
      svg_.text(x(v + 0.5), top_ - strip - 4, label_font(), labels_[v].markup, "", true);
      // The blocks above the diagonal are not cells.
      const Vertex end = *std::ranges::upper_bound(starts_, v);
      const Vertex start = *(std::ranges::upper_bound(starts_, v) - 1);
      grid += "M0 " + to_string(v) + 'h' + to_string(end) + 'M' + to_string(v) + ' ' +
              to_string(start) + 'V' + across;
      svg_.box(x(v), y(v), cell_, cell_, R"(fill="#fff" fill-opacity="0.6")");
    }
    svg_.path(grid, R"(fill="none" stroke="#fff")" + pixel);
    std::string borders;
    for (const Vertex start : starts_) borders += lines_at(start);
    svg_.path(borders, R"(fill="none" stroke="#aaa")" + pixel);
    for (std::size_t group = 0; group < count(); ++group) {
      const double middle = starts_[group] + size(group) / 2.0;
      svg_.box(left_ - strip, y(starts_[group]), strip - 2, side(group), group_fill(group));
      svg_.box(x(starts_[group]), top_ - strip, side(group), strip - 2, group_fill(group));
      if (side(group) < font) continue;
      const std::string white = std::string(R"(fill="#fff")") + centred;
      svg_.text(left_ - strip / 2 - 1, y(middle), font - 1, to_string(group + 1), white);
      svg_.text(x(middle), top_ - strip / 2 - 1, font - 1, to_string(group + 1), white);
    }
  }

  std::vector<Edge> missing_edges(std::size_t group) const {
    std::vector<Edge> missing;
    for (Vertex v = starts_[group]; v < starts_[group + 1]; ++v) {
      const auto list = graph_.neighbours(v);
      auto next = std::ranges::upper_bound(list, v);
      for (Vertex u = v + 1; u < starts_[group + 1]; ++u) {
        if (next != list.end() && *next == u) {
          ++next;
        } else {
          missing.emplace_back(v, u);
        }
      }
    }
    return missing;
  }

  /// A few marks are made large enough to see, but many must not hide the edges.
  void draw_missing(const std::vector<Edge>& missing) {
    const bool few = missing.size() <= 2 * std::size_t{graph_.vertex_count()};
    const double mark = is_labelled() ? 1 - 1 / cell_ : std::max(1.0, few ? least_mark / cell_ : 1);
    std::string dots;
    for (const auto& [v, u] : missing) {
      dots += 'M' + to_string(v) + ".5 " + to_string(u) + ".5h0M" + to_string(u) + ".5 " +
              to_string(v) + ".5h0";
    }
    svg_.path(dots, R"(stroke="#e3120b" stroke-linecap="square" stroke-width=")" + decimal(mark) +
                        '"' + in_cells());
  }

  void describe(std::size_t group, const std::vector<Edge>& missing) {
    std::string heading =
        "Group " + to_string(group + 1) + ": " + counted(size(group), "vertex", "vertices") + ", " +
        (missing.empty() ? "no edge" : counted(missing.size(), "edge")) + " missing";
    if (!all_[group].proved())
      heading += ", not proved largest (at most " + to_string(all_[group].upper_bound) + ')';
    bottom_ += 1.4 * line;
    svg_.text(margin, bottom_ - line / 2, font, heading,
              group_fill(group) + R"( font-weight="bold")");
    if (!is_labelled()) list(std::span(labels_).subspan(starts_[group], size(group)), "");
    std::vector<Label> named;
    for (const auto& [v, u] :
         std::span(missing).first(std::min(missing.size(), most_named_pairs))) {
      // The mark keeps two right-to-left names in their places.
      Label& pair = named.emplace_back(labels_[v]);
      pair.markup += "&#x200E; – " + labels_[u].markup;
      pair.ems += 1.3 + labels_[u].ems;
    }
    if (named.size() < missing.size())
      named.emplace_back("and " + to_string(missing.size() - named.size()) + " more");
    list(named, R"(fill="#b80f09")");
  }

  /// In columns, row by row.
  void list(std::span<const Label> items, const char* attributes) {
    const double column = (widest(items) + 1) * (font - 1);
    width_ = std::max(width_, column + 2 * margin);
    const auto columns = std::max<std::size_t>(1, std::size_t((width_ - 2 * margin) / column));
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (i % columns == 0) bottom_ += line - 2;
      svg_.text(margin + column * double(i % columns), bottom_ - line / 2, font - 1,
                items[i].markup, attributes);
    }
  }

  std::span<const Group> all_;
  std::vector<Vertex> starts_{0};  ///< The first row of each group that is drawn, and the end.
  Graph graph_;                    ///< Numbered by row, as the labels are.
  std::vector<Label> labels_;
  double cell_ = 0;
  double left_ = 0;  ///< Of the matrix.
  double top_ = 0;
  double width_ = 0;  ///< Of all that is drawn so far.
  double bottom_ = 0;
  Svg svg_;
};

}  // namespace
}  // namespace picture

std::string draw_groups(const Graph& graph, const Labels& labels, int k,
                        std::span<const Group> groups) {
  return picture::Picture(graph, labels, groups).draw(k);
}

}  // namespace seesaw
