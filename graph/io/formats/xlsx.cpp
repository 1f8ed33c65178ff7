// One sheet of an Excel workbook is chosen, and read like any other table.

#include "graph/io/bytes/unpack.hpp"
#include "graph/io/formats/formats.hpp"
#include "graph/io/read_stream.hpp"
#include "graph/io/table/column_names.hpp"
#include "graph/io/workbook/workbook.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

bool is_named_for_edges(const std::string& name) {
  const auto words = words_in_name(name);
  return is_one_of(lower_case(name), "ties arcs interactions") ||
         std::any_of(words.begin(), words.end(), [](const std::string& word) {
           return word.starts_with("edge") || word.starts_with("link") || word.ends_with("edges") ||
                  word.ends_with("links");
         });
}

LoadedGraph read_sheet(const Reading& reading, const Sheet& sheet, const std::string& name,
                       ReadOptions options) {
  options.sheet.clear();
  const Format* const format = reading.request.format;
  // A sheet of one column may hold lines that were pasted in.
  const Request request{FileName(""), format == &xlsx_format ? nullptr : format, std::move(options),
                        reading.request.wrappers, has(sheet.text, "\t") ? '\t' : '\0'};
  MemorySource source(sheet.text);
  Input input(source, reading.input.name() + " (sheet " + excerpt(name) + ")");
  LoadedGraph loaded = read_text(input, request);
  for (Vertex v = 0; !sheet.dates.empty() && v < loaded.graph.vertex_count(); ++v) {
    if (!sheet.dates.contains(loaded.labels[v])) continue;
    loaded.warnings.push_back(
        "The vertex " + loaded.labels[v] +
        " is a date in the sheet. Excel may have made it of a name such as SEPT2.");
    break;
  }
  if (!sheet.unsolved_formula.empty()) {
    loaded.warnings.push_back("Formulas without a stored value, as in " + sheet.unsolved_formula +
                              ", were read as empty. Open and save the workbook to compute them.");
  }
  return loaded;
}

/// Takes the user's sheet, or one that is named for edges, else one whose graph has as many edges
/// as vertices, else any that reads. A threshold has no say in that, so the sheets are tried
/// without.
void read_best_sheet(Reading& reading) {
  Workbook book(reading.input);
  const std::string& wanted = reading.options.sheet;
  std::vector<std::string> names;
  std::pair<std::string, Sheet> chosen;
  std::string failure;
  int best = -1;
  int named_sheets = 0;
  for (const auto& [name, id] : book.index().sheets) {
    if (!wanted.empty()) names.push_back(excerpt(name));
    if (wanted.empty() ? book.index().hidden.contains(name)
                       : lower_case(trim(name)) != lower_case(trim(wanted)))
      continue;
    Sheet sheet = book.take_sheet(id);
    if (wanted.empty() && sheet.text.empty()) continue;
    if (wanted.empty()) names.push_back(excerpt(name));
    const bool named = !wanted.empty() || is_named_for_edges(name);
    named_sheets += named;
    int rank = 2;
    try {
      if (!named && best < 1 && book.index().sheets.size() > 1) {
        const Graph graph =
            read_sheet(reading, sheet, name, {.columns = reading.options.columns}).graph;
        Vertex joined = 0;
        for (Vertex v = 0; v < graph.vertex_count(); ++v) joined += graph.degree(v) != 0;
        rank = joined != 0 && graph.edge_count() >= joined;
      } else if (!named) {
        rank = 0;
      }
    } catch (const InputError& error) {
      if (failure.empty()) failure = error.what();
      continue;
    }
    if (rank > best) chosen = {name, std::move(sheet)};
    best = std::max(best, rank);
  }
  if (best < 0 && !wanted.empty())
    reading.input.fail("the workbook has no sheet " + excerpt(wanted) + ", only " +
                       comma_separated(names));
  if (names.empty()) reading.input.fail("the workbook is empty");
  if (best < 0) throw InputError(failure);
  reading.result = read_sheet(reading, chosen.second, chosen.first, reading.options);
  reading.result.format = xlsx_format.name;
  const std::string title = excerpt(chosen.first);
  reading.note("Read the sheet " + title + ".");
  if (names.size() == 1 || !wanted.empty()) return;
  std::string& summary = reading.result.summary;
  summary.insert(0, "sheet " + title + (summary.empty() ? "" : "; "));
  if (named_sheets != 1)
    reading.warn("The workbook has the sheets " + comma_separated(names) + ", and only " + title +
                 " was read. Choose with --sheet.");
}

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
  read_best_sheet(reading);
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
