#include "graph/io/workbook/workbook.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <utility>

#include "graph/io/bytes/encoding.hpp"
#include "graph/io/bytes/tokens.hpp"
#include "graph/io/bytes/unpack.hpp"
#include "graph/io/bytes/xml_stream.hpp"
#include "graph/io/limits.hpp"
#include "graph/io/table/rows.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

void check_workbook_size(const Input& input, std::uint64_t bytes) {
  if (bytes <= limits::workbook_bytes) return;
  input.fail_at(0, "the workbook unpacks to more than the limit of " +
                       std::to_string(limits::workbook_bytes >> 20) +
                       " MiB: save the sheet as CSV");
}

/// Gathers the text of a cell or a shared string, without the hints on its pronunciation.
class CellTextStream : public XmlStream {
 protected:
  using XmlStream::XmlStream;

  void open(std::string_view tag) override {
    in_hint_ = in_hint_ || tag == "rPh";
    in_text_ = !in_hint_ && (tag == "t" || tag == "v");
  }
  void close(std::string_view tag) override {
    in_hint_ = in_hint_ && tag != "rPh";
    in_text_ = false;
  }
  void characters(std::string_view text) override {
    if (in_text_) text_ += text;
  }
  /// "_x000D_" stands for the character U+000D.
  std::string take_text() {
    std::string text = std::exchange(text_, {});
    for (std::size_t at = 0; (at = text.find("_x", at)) != text.npos && at + 6 < text.size();
         ++at) {
      std::uint16_t code = 0;
      const char* const end = &text[at + 6];
      if (*end != '_' || std::from_chars(end - 4, end, code, 16).ptr != end || code >> 11 == 27)
        continue;
      std::string character;
      append_utf8(character, std::max<char32_t>(code, ' '));
      text.replace(at, 7, character);
    }
    return text;
  }

 private:
  std::string text_;
  bool in_text_ = false;
  bool in_hint_ = false;
};

/// The parts that name the sheets, say where they are, and hold their strings and styles.
class IndexStream : public CellTextStream {
 public:
  /// A relationship's target starts from `folder`.
  IndexStream(Input& input, Workbook::Index& index, std::filesystem::path folder = "/")
      : CellTextStream(input), index_(index), folder_(std::move(folder)) {}

 private:
  void open(std::string_view tag) override {
    CellTextStream::open(tag);
    const std::string format(attribute("numFmtId"));
    in_cell_styles_ = depth() == 2 ? tag == "cellXfs" : in_cell_styles_;
    if (tag == "sheet") {
      index_.sheets.emplace_back(attribute("name"), attribute("id"));
      if (has(lower_case(attribute("state")), "hidden")) index_.hidden.emplace(attribute("name"));
    } else if (tag == "Relationship") {
      const std::string_view type = attribute("Type");
      index_.parts[std::string(attribute("Id"))] =
          index_.parts[std::string(type.substr(type.rfind('/') + 1))] =
              (folder_ / attribute("Target")).lexically_normal().string();
    } else if (tag == "numFmt") {
      codes_[format] = attribute("formatCode");
    } else if (tag == "xf" && in_cell_styles_) {
      const bool date =
          is_one_of(format, "14 15 16 17 22 27 28 29 30 31 36 50 51 54 57 58");  // Built in.
      index_.formats.push_back(date ? "d" : codes_[format].substr(0, 255));
    }
  }
  void close(std::string_view tag) override {
    CellTextStream::close(tag);
    if (tag == "si") index_.strings.push_back(take_text());
  }

  Workbook::Index& index_;
  std::filesystem::path folder_;
  std::map<std::string, std::string> codes_;
  bool in_cell_styles_ = false;
};

/// Whether it shows a day or a year, outside any "text" or [colour].
bool is_date_format(std::string_view format) {
  char closing = 0;
  for (const char c : format) {
    if (closing == 0 && has("dyDY", {&c, 1})) return true;
    closing = closing != 0 ? (c == closing ? 0 : closing) : c == '[' ? ']' : c == '"' ? c : 0;
  }
  return false;
}

class SheetStream : public CellTextStream {
 public:
  SheetStream(Input& input, const Workbook::Index& index, Sheet& sheet)
      : CellTextStream(input), input_(input), index_(index), sheet_(sheet) {}

 private:
  void write_table() {
    std::string& text = sheet_.text;
    std::uint64_t line = 1;
    for (auto cell = cells_.begin(); cell != cells_.end();) {
      check_workbook_size(input_, text.size() + cell->row + rightmost_);
      text.append(cell->row - line, '\n');
      line = cell->row;
      std::uint64_t column = leftmost_;
      for (; cell != cells_.end() && cell->row == line; ++cell) {
        // 501 in the format 00000 is the vertex that another cell spells 00501.
        const std::string shown = std::string(cell->zeros, '0') + cell->field;
        text.append(cell->column - column, '\t')
            .append(padded_.contains(shown) ? shown : cell->field);
        if (!cell->date) sheet_.dates.erase(cell->field);
        column = cell->column;
      }
      text.append(rightmost_ - column, '\t');
    }
    if (!text.empty()) text += '\n';
  }

  static constexpr std::uint64_t last_row = 1 << 20;  // Excel has no more.
  static constexpr std::uint64_t last_column = 1 << 14;

  struct Cell {
    std::uint64_t row, column;
    std::string field{};
    std::uint8_t zeros = 0;  ///< That its format puts before it.
    bool date = false;

    bool operator<(const Cell& other) const {
      return std::pair(row, column) < std::pair(other.row, other.column);
    }
  };

  /// "B7", or zeros for what it leaves out.
  static Cell cell_at(std::string_view place) {
    std::uint64_t column = 0;
    for (; !place.empty() && place[0] >= 'A' && place[0] <= 'Z' && column <= last_column;
         place.remove_prefix(1))
      column = 26 * column + (place[0] - 'A' + 1);
    return {parse_unsigned(place).value_or(0), column};
  }

  /// Cells that are merged down a column all hold the text of the first.
  void merge(std::string_view range) {
    const Cell last = cell_at(range.substr(range.find(':') + 1));
    Cell cell = cell_at(range.substr(0, range.find(':')));
    const auto found = std::lower_bound(cells_.begin(), cells_.end(), cell);
    if (found == cells_.end() || cell < *found || last.column != cell.column) return;
    for (cell = *found; cell.row++ < std::min(last.row, row_); merged_.push_back(cell))
      check_workbook_size(input_, bytes_ += sizeof cell + cell.field.size());
  }

  void open(std::string_view tag) override {
    CellTextStream::open(tag);
    if (tag == "row") {
      move_on(row_, parse_unsigned(attribute("r")).value_or(0), last_row);
      column_ = 0;
    } else if (tag == "c") {
      move_on(column_, cell_at(attribute("r")).column, last_column);
      type_ = attribute("t");
      style_ = parse_unsigned(attribute("s")).value_or(0);
      take_text();
    } else if (tag == "mergeCell") {
      merge(attribute("ref"));
    }
  }

  /// A row or cell that does not give its place comes next.
  void move_on(std::uint64_t& place, std::uint64_t given, std::uint64_t limit) const {
    if (given == 0) given = place + 1;
    if (given <= place || given > limit) fail("the workbook is damaged: a cell is out of place");
    place = given;
  }

  void close(std::string_view tag) override {
    CellTextStream::close(tag);
    if (depth() == 1) {
      cells_.insert(cells_.end(), merged_.begin(), merged_.end());
      if (!merged_.empty()) std::stable_sort(cells_.begin(), cells_.end());
      const auto same_place = [](const Cell& one, const Cell& next) { return !(one < next); };
      cells_.erase(std::unique(cells_.begin(), cells_.end(), same_place), cells_.end());
      return write_table();
    }
    has_formula_ = has_formula_ || tag == "f";
    if (tag != "c") return;
    std::string text = take_text();
    if (std::exchange(has_formula_, false) && text.empty() && type_ != "str" &&
        sheet_.unsolved_formula.empty())
      sheet_.unsolved_formula = "row " + std::to_string(row_);
    if (type_ == "s" && !text.empty()) {
      const std::uint64_t index = parse_unsigned(text).value_or(UINT64_MAX);
      if (index >= index_.strings.size()) fail("the workbook is damaged: a cell's text is missing");
      text = index_.strings[index];
    }
    if (text.empty() || row_ == 0 || column_ == 0) return;
    check_workbook_size(input_, bytes_ += text.size());
    std::replace_if(
        text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
    cells_.push_back(
        {row_, column_, has(text, "\t") || has(text, "\"") ? quoted_field(text) : text});
    if (text[0] == '0' && parse_unsigned(text)) padded_.insert(text);
    if ((type_.empty() || type_ == "n") && style_ < index_.formats.size()) {
      const std::string& format = index_.formats[style_];
      if (format.size() > text.size() && format.find_first_not_of('0') == format.npos)
        cells_.back().zeros = format.size() - text.size();
      cells_.back().date = is_date_format(format);
      if (cells_.back().date) sheet_.dates.insert(text);
    }
    leftmost_ = std::min(leftmost_, column_);
    rightmost_ = std::max(rightmost_, column_);
  }

  const Input& input_;
  const Workbook::Index& index_;
  Sheet& sheet_;
  std::vector<Cell> cells_;
  std::vector<Cell> merged_;
  std::set<std::string> padded_;
  std::uint64_t row_ = 0;
  std::uint64_t column_ = 0;
  std::uint64_t leftmost_ = UINT64_MAX;
  std::uint64_t rightmost_ = 0;
  std::uint64_t bytes_ = 0;
  std::string type_;
  std::uint64_t style_ = 0;
  bool has_formula_ = false;
};

}  // namespace

template <typename Stream, typename... Arguments>
void Workbook::parse(const std::string& name, Arguments&&... arguments) {
  const auto part = parts_.extract(lower_case(name));
  if (part.empty()) return;
  MemorySource memory(part.mapped());
  Input bytes(memory, input_.name() + " (" + excerpt(name.substr(1)) + ")");
  TextSource source(bytes);
  Input xml(source, bytes.name());
  Stream(xml, index_, arguments...).parse();
}

Workbook::Workbook(Input& input) : input_(input) {
  std::uint64_t bytes = 0;
  for_each_member(input, [&](const std::string& member, Source& source) {
    if (!lower_case(member).ends_with(".xml") && !lower_case(member).ends_with(".rels")) return;
    std::string& part = parts_['/' + lower_case(member)];
    char block[65536];
    while (const std::size_t count = source.read(block, sizeof block)) {
      check_workbook_size(input, bytes += count);
      part.append(block, count);
    }
  });
  index_.parts = {{"officeDocument", "/xl/workbook.xml"},
                  {"sharedStrings", "/xl/sharedStrings.xml"}};
  parse<IndexStream>("/_rels/.rels");
  const std::filesystem::path book = index_.parts["officeDocument"];
  parse<IndexStream>(book);
  if (index_.sheets.empty())
    input.fail("this is an office document, but no xlsx workbook: save it as CSV");
  parse<IndexStream>(book.parent_path() / "_rels" / book.filename() += ".rels", book.parent_path());
  for (const char* type : {"sharedStrings", "styles"}) parse<IndexStream>(index_.parts[type]);
}

Sheet Workbook::take_sheet(const std::string& id) {
  Sheet sheet;
  parse<SheetStream>(index_.parts[id], sheet);
  return sheet;
}

}  // namespace seesaw
