// An Excel workbook: XML parts in a zip file. A sheet becomes tab-separated text, with a line for
// each row, and is then read like any other table.

#include <map>
#include <utility>

#include "graph/io/bytes/encoding.hpp"
#include "graph/io/bytes/unpack.hpp"
#include "graph/io/bytes/xml_stream.hpp"
#include "graph/io/formats/formats.hpp"
#include "graph/io/limits.hpp"
#include "graph/io/read_stream.hpp"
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
  std::string take_text() { return std::exchange(text_, {}); }

 private:
  std::string text_;
  bool in_text_ = false;
  bool in_hint_ = false;
};

/// The parts that name the sheets, say where they are, and hold their strings.
class WorkbookIndex : public CellTextStream {
 public:
  struct Contents {
    std::vector<std::pair<std::string, std::string>> sheets;  ///< The name and id of the visible.
    std::map<std::string, std::string> part_of_id;
    std::vector<std::string> strings;
  };
  WorkbookIndex(Input& input, Contents& contents) : CellTextStream(input), contents_(contents) {}

 private:
  void open(std::string_view tag) override {
    CellTextStream::open(tag);
    if (tag == "sheet" && !has(lower_case(attribute("state")), "hidden"))
      contents_.sheets.emplace_back(attribute("name"), attribute("id"));
    if (tag == "Relationship") {
      const std::string target(attribute("Target"));
      contents_.part_of_id[std::string(attribute("Id"))] =
          target.starts_with('/') ? target.substr(1) : "xl/" + target;
    }
  }
  void close(std::string_view tag) override {
    CellTextStream::close(tag);
    if (tag == "si") contents_.strings.push_back(take_text());
  }

  Contents& contents_;
};

class SheetStream : public CellTextStream {
 public:
  SheetStream(Input& input, const std::vector<std::string>& strings)
      : CellTextStream(input), input_(input), strings_(strings) {}

  /// Without the empty columns at the left. Empty if the sheet is.
  std::string table() const {
    std::string text;
    std::uint64_t line = 1;
    for (auto cell = cells_.begin(); cell != cells_.end();) {
      check_workbook_size(input_, text.size() + cell->row + rightmost_);
      text.append(cell->row - line, '\n');
      line = cell->row;
      std::uint64_t column = leftmost_;
      for (; cell != cells_.end() && cell->row == line; ++cell) {
        text.append(cell->column - column, '\t').append(cell->field);
        column = cell->column;
      }
      text.append(rightmost_ - column, '\t');
    }
    return text.empty() ? text : text + '\n';
  }

 private:
  static constexpr std::uint64_t last_row = 1 << 20;  // Excel has no more.
  static constexpr std::uint64_t last_column = 1 << 14;

  struct Cell {
    std::uint64_t row, column;
    std::string field;
  };

  void open(std::string_view tag) override {
    CellTextStream::open(tag);
    if (tag == "row") {
      move_on(row_, parse_unsigned(attribute("r")).value_or(0), last_row);
      column_ = 0;
    } else if (tag == "c") {
      std::uint64_t column = 0;
      for (const char letter : attribute("r").substr(0, 4)) {
        if (letter >= 'A' && letter <= 'Z') column = 26 * column + (letter - 'A' + 1);
      }
      move_on(column_, column, last_column);
      shared_ = attribute("t") == "s";
      take_text();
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
    if (tag != "c") return;
    std::string text = take_text();
    if (shared_ && !text.empty()) {
      const std::uint64_t index = parse_unsigned(text).value_or(UINT64_MAX);
      if (index >= strings_.size()) fail("the workbook is damaged: a cell's text is missing");
      text = strings_[index];
    }
    if (text.empty() || row_ == 0 || column_ == 0) return;
    check_workbook_size(input_, bytes_ += text.size());
    std::replace_if(
        text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
    cells_.push_back(
        {row_, column_, has(text, "\t") || has(text, "\"") ? quoted_field(text) : text});
    leftmost_ = std::min(leftmost_, column_);
    rightmost_ = std::max(rightmost_, column_);
  }

  const Input& input_;
  const std::vector<std::string>& strings_;
  std::vector<Cell> cells_;
  std::uint64_t row_ = 0;
  std::uint64_t column_ = 0;
  std::uint64_t leftmost_ = UINT64_MAX;
  std::uint64_t rightmost_ = 0;
  std::uint64_t bytes_ = 0;
  bool shared_ = false;
};

class Workbook {
 public:
  /// The parts come in any order, and perhaps from a pipe, so they are kept.
  explicit Workbook(Reading& reading) : reading_(reading) {
    std::uint64_t bytes = 0;
    for_each_member(reading.input, [&](const std::string& member, Source& source) {
      if (!member.starts_with("xl/") || !is_one_of(FileName(member).extension, "xml rels")) return;
      std::string& part = parts_[member];
      for (char block[65536];;) {
        const std::size_t count = source.read(block, sizeof block);
        if (count == 0) return;
        check_workbook_size(reading.input, bytes += count);
        part.append(block, count);
      }
    });
    if (!parts_.contains("xl/workbook.xml"))
      reading.input.fail("this is an office document, but no xlsx workbook: save it as CSV");
    for (const char* name :
         {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml"}) {
      with_part(name, [&](Input& xml) { WorkbookIndex(xml, contents_).parse(); });
    }
  }

  /// Takes a sheet that is named for edges, else one whose graph has a cycle, else any that reads.
  void read() {
    std::vector<std::string> filled;
    std::string failure;
    std::string chosen;
    int best = -1;
    for (const auto& [name, id] : contents_.sheets) {
      const std::string table = table_of(contents_.part_of_id[id]);
      if (table.empty()) continue;
      filled.push_back(excerpt(name));
      const bool named = is_named_for_edges(lower_case(name));
      try {
        LoadedGraph loaded = read_table(table, name);
        const int rank = named ? 2 : loaded.graph.edge_count() >= loaded.graph.vertex_count();
        if (rank <= best) continue;
        best = rank;
        chosen = filled.back();
        reading_.result = std::move(loaded);
      } catch (const InputError& error) {
        if (named && best < 2) throw;
        if (failure.empty()) failure = error.what();
      }
    }
    if (filled.empty()) reading_.input.fail("the workbook is empty");
    if (best < 0) throw InputError(failure);
    reading_.result.format = xlsx_format.name;
    if (filled.size() == 1) return reading_.note("Read the sheet " + chosen + ".");
    reading_.warn("The workbook has the sheets " + comma_separated(filled) + ", and only " +
                  chosen + " was read. To read another, save it as CSV.");
  }

 private:
  static bool is_named_for_edges(std::string_view name) {
    return has(name, "edge") || has(name, "link") || is_one_of(name, "ties arcs interactions");
  }

  /// Each part is read once, and then forgotten.
  void with_part(const std::string& name, const std::function<void(Input&)>& visit) {
    const auto part = parts_.extract(name);
    if (part.empty()) return;
    MemorySource memory(part.mapped());
    Input bytes(memory, reading_.input.name() + " (" + excerpt(name) + ")");
    TextSource source(bytes);
    Input xml(source, bytes.name());
    visit(xml);
  }

  std::string table_of(const std::string& part) {
    std::string table;
    with_part(part, [&](Input& xml) {
      SheetStream sheet(xml, contents_.strings);
      sheet.parse();
      table = sheet.table();
    });
    return table;
  }

  LoadedGraph read_table(const std::string& table, const std::string& sheet) const {
    Request request = reading_.request;
    request.name = FileName("");
    if (request.format == &xlsx_format) request.format = nullptr;
    // A sheet of one column may hold lines that were pasted in.
    if (has(table, "\t")) request.delimiter = '\t';
    MemorySource source(table);
    Input input(source, reading_.input.name() + " (sheet " + excerpt(sheet) + ")");
    return read_text(input, request);
  }

  Reading& reading_;
  std::map<std::string, std::string> parts_;
  WorkbookIndex::Contents contents_;
};

/// By the name of the zip file's first member, which starts at byte 30.
bool is_workbook(Reading& reading) {
  const std::string_view start = reading.input.peek(64);
  if (!start.starts_with("PK\3\4") || start.size() < 30) return false;
  for (const char* member : {"[Content_Types].xml", "_rels/", "docProps/", "xl/", "customXml/"}) {
    if (start.substr(30).starts_with(member)) return true;
  }
  return format_of(reading.request.name) == &xlsx_format && reading.request.name.archive.empty();
}

void read_workbook(Reading& reading) {
  if (wrapper_of(reading.input) != Wrapper::zip)
    reading.input.fail("this is no xlsx workbook, which would be a zip file");
  Workbook(reading).read();
}

}  // namespace

constexpr Format xlsx_format{.name = "xlsx",
                             .extensions = "xlsx xlsm",
                             .other_names = "excel",
                             .sign = Sign::container,
                             .recognises = is_workbook,
                             .read = read_workbook,
                             .has_columns = true};

}  // namespace seesaw
