#include "graph/io/detect.hpp"

#include <algorithm>

#include "graph/io/limits.hpp"
#include "graph/names.hpp"

namespace seesaw {

using namespace std::string_view_literals;

namespace {

constexpr auto npos = std::string_view::npos;

std::string_view take_line(std::string_view& lines) {
  const std::string_view line = lines.substr(0, lines.find('\n'));
  lines.remove_prefix(std::min(line.size() + 1, lines.size()));
  return trim(line);
}

/// The start of the text after any comments, in lower case.
std::string opening_of(std::string_view lines) {
  for (std::string_view rest = lines; !rest.empty() && is_blank_or_comment(take_line(rest));)
    lines = rest;
  return lower_case(trim(lines.substr(0, 4096)));
}

bool has(std::string_view text, std::string_view part) { return text.find(part) != npos; }

/// Whether `word` and then `next` follow each other, with any white space between.
bool starts_with_pair(std::string_view text, std::string_view word, std::string_view next) {
  const std::size_t after = text.find_first_not_of(" \t\n", word.size());
  return text.starts_with(word) && after != npos && has(next, text.substr(after, 1));
}

bool is_problem_line(std::string_view line) {
  Words words(line);
  if (!is_one_of(words.next(), "p P")) return false;
  const std::string kind = lower_case(words.next());
  if (is_one_of(kind, "edge edges col clq band cnf sp tw")) return true;
  const bool first = parse_unsigned(kind) || parse_unsigned(words.next());
  return first && parse_unsigned(words.next()) && words.empty();
}

bool is_dimacs(std::string_view lines) {
  std::size_t edges = 0;
  for (std::size_t others = 0; !lines.empty() && others < 5;) {
    const std::string_view line = take_line(lines);
    if (is_blank_or_comment(line) || line[0] == 'c' || line[0] == 'C') continue;
    Words words(line);
    const std::string_view kind = words.next();
    if (is_problem_line(line)) {
      // "p 3 4" may be a weighted edge, so the next line must agree.
      if (!is_digit(words.next()[0])) return true;
      if (others == 0 && is_one_of(Words(take_line(lines)).next(), "e a")) return true;
    }
    if (kind == "e" && parse_unsigned(words.next()) && parse_unsigned(words.next())) {
      ++edges;
    } else {
      ++others;
    }
    if (edges > 5) break;
  }
  return edges > 5 || (edges >= 2 && lines.empty());
}

bool is_gml(std::string_view opening) {
  while (!opening.empty() && !starts_with_pair(trim(opening), "graph", "[")) {
    std::string_view rest = opening;
    const std::string_view line = take_line(rest);
    if (!is_blank_or_comment(line)) {
      if (!is_one_of(Words(line).next(), "creator version comment")) return false;
      if (has(line, " graph [")) return true;
    }
    opening = rest;
  }
  return !opening.empty();
}

bool is_markup(std::string_view opening) {
  return opening.starts_with("<?xml") || opening.starts_with("<!") ||
         opening.starts_with("<graphml") || opening.starts_with("<gexf");
}

const char* foreign_kind(const std::string& opening, const Head& head, const FileName& name) {
  const bool graph_markup = has(opening, "<graphml") || has(opening, "<gexf");
  for (const char* tag :
       {"<!doctype html", "<html", "<head>", "<body", "<title>", "<h1", "<script", "<meta "}) {
    if (opening.starts_with('<') && !graph_markup && has(opening, tag)) {
      return "a web page, not a graph: the download may have given an error page";
    }
  }
  if (opening.starts_with("version https://git-lfs"))
    return "a Git LFS pointer, not the graph itself: run `git lfs pull`";
  if (opening.starts_with("/annex/objects/")) return "a git-annex pointer, not the graph itself";
  if (starts_with_pair(opening, "{", "\"'}") ||
      starts_with_pair(opening, "[", "[{\"(]0123456789")) {
    return "JSON, which is not a supported graph format; it may be a server's error message";
  }
  if (opening.starts_with("http/1.") || opening.starts_with("http/2 "))
    return "an HTTP response, not a graph";
  const std::string_view first_line = std::string_view(opening).substr(0, opening.find('\n'));
  if (head.complete && std::count(opening.begin(), opening.end(), '\n') <= 2 &&
      opening.size() < 1000) {
    for (const char* phrase :
         {"not found", "access denied", "403 forbidden", "403: forbidden", "401 unauthorized",
          "bad gateway", "bad request", "service unavailable", "server error", "too many requests",
          "gateway timeout", "error code", "error:", "moved permanently", "no such",
          "permission denied", "invalid request"}) {
      if (has(first_line, phrase)) return "a server's error message, not a graph";
    }
  }
  const bool dot =
      is_one_of(Words(first_line.substr(0, first_line.find('{'))).next(), "graph digraph strict") &&
      (has(first_line, "{") || opening.compare(first_line.size(), 2, "\n{") == 0) &&
      !has(first_line, "{}") && !has(first_line, "{'");
  const bool other = opening.starts_with("nodedef>") ||
                     opening.starts_with("/* created by igraph") ||
                     opening.starts_with("leda.graph") || opening.starts_with(">>graph6") ||
                     opening.starts_with(">>sparse6") || opening.starts_with("dl\n") ||
                     opening.starts_with("dl n") || opening.starts_with("*node data") ||
                     opening.starts_with("(tlp ") || opening.starts_with("adjacencygraph\n");
  if (dot || other || (is_one_of(name.extension, "lgl") && head.lines.starts_with('#')) ||
      (name.extension == "tgf" && has(head.lines, "\n#"))) {
    return "in a graph format that is not supported: export it as GraphML, GML or an edge list";
  }
  return nullptr;
}

}  // namespace

std::optional<Format> binary_format(Input& bytes) {
  const std::string_view start = bytes.peek(16);
  if (start.starts_with("\4\0\0\0"sv)) return Format::bin;
  const std::size_t line_end = start.find('\n');
  const auto length = parse_unsigned(trim(start.substr(0, line_end)));
  if (line_end == npos || !length || *length > 1 << 20) return std::nullopt;
  std::string_view preamble = bytes.peek(line_end + 1 + *length).substr(line_end + 1);
  while (!preamble.empty()) {
    const std::string_view line = take_line(preamble);
    if (is_problem_line(line) && !is_digit(line[2])) return Format::dimacs_binary;
    if (!line.empty() && line[0] != 'c') break;
  }
  return std::nullopt;
}

void refuse_foreign_bytes(Input& bytes) {
  constexpr std::pair<std::string_view, const char*> kinds[] = {
      {"%PDF-", "a PDF document"},
      {"\x89PNG", "an image"},
      {"\xFF\xD8\xFF", "an image"},
      {"\177ELF", "a program"},
      {"7z\xBC\xAF", "a 7-Zip archive: unpack it first"},
      {"Rar!\x1A", "a RAR archive: unpack it first"},
      {"\xD0\xCF\x11\xE0", "a spreadsheet or office document: save it as CSV"},
      {"\x93NUMPY", "a NumPy array: write it with savetxt"},
      {"\x80\4\x95", "a Python pickle: write the graph as an edge list"},
      {"\x80\5\x95", "a Python pickle: write the graph as an edge list"},
      {"\x89HDF", "an HDF5 file: export the edges as CSV"},
      {"PAR1\x15", "a Parquet file: export the edges as CSV"},
      {"MATLAB 5.0", "a MATLAB file: write the matrix as Matrix Market"},
      {"SQLite format 3", "an SQLite database: export the edges as CSV"}};
  const std::string_view start = bytes.peek(16);
  for (const auto& [magic, kind] : kinds) {
    if (start.starts_with(magic)) bytes.fail(std::string("this is not a graph file but ") + kind);
  }
}

Head head_of(Input& text) {
  for (std::size_t size = std::size_t{128} << 10;; size *= 4) {
    const std::string_view bytes = text.peek(size);
    if (bytes.size() < size) return {bytes, true};
    const std::string_view whole_lines = bytes.substr(0, bytes.rfind('\n') + 1);
    std::size_t rows = 0;
    for (std::string_view rest = whole_lines; !rest.empty() && rows < 3;) {
      const std::string_view line = take_line(rest);
      rows += !is_no_row(line, true) && !line.starts_with("c ");
    }
    if (rows == 3) return {whole_lines, false};
    // These formats show in their first bytes, and may be all on one line.
    const std::string opening = opening_of(bytes);
    if (opening.starts_with('<') || opening.starts_with('{') || opening.starts_with('[') ||
        is_gml(opening) || has(opening, "\0"sv))
      return {bytes, false};
    if (size < limits::line_bytes) continue;
    if (rows != 0) return {whole_lines, false};
    text.fail_at(std::count(whole_lines.begin(), whole_lines.end(), '\n') + 1,
                 "the line, or the comments before it, exceed the limit of " +
                     std::to_string(limits::line_bytes >> 20) + " MiB");
  }
}

void refuse_foreign_text(const Head& head, const FileName& name, const Input& text) {
  const std::string_view start = head.lines.substr(0, 4096);
  const auto is_binary = [](unsigned char c) { return c < '\t' || (c > '\r' && c < 0x1A); };
  if (const auto byte = std::find_if(start.begin(), start.end(), is_binary); byte != start.end()) {
    text.fail_at(std::count(start.begin(), byte, '\n') + 1,
                 "the file holds binary data in no known graph format");
  }
  if (const char* kind = foreign_kind(opening_of(head.lines), head, name)) {
    text.fail_at(1, std::string("the file is ") + kind);
  }
}

std::optional<Format> marked_format(const Head& head) {
  for (std::string_view rest = head.lines; !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (!is_blank_or_comment(line)) break;
    const std::string_view comment =
        trim(line.substr(std::min(line.find_first_not_of('%'), line.size())));
    if (lower_case(comment.substr(0, 12)) == "matrixmarket") return Format::matrix_market;
  }
  const std::string opening = opening_of(head.lines);
  if (is_markup(opening)) return Format::graphml;
  if (opening.starts_with("*vertices") || opening.starts_with("*network")) return Format::pajek;
  if (is_gml(opening)) return Format::gml;
  if (is_dimacs(head.lines)) return Format::dimacs;
  return std::nullopt;
}

}  // namespace seesaw
