#include "graph/io/formats/foreign.hpp"

#include <algorithm>

namespace seesaw {
namespace {

const char* foreign_kind(const Head& head) {
  const std::string& opening = head.opening;
  const bool graph_markup = has(opening, "<graphml") || has(opening, "<gexf");
  for (const char* tag :
       {"<!doctype html", "<html", "<head>", "<body", "<title>", "<h1", "<script", "<meta "}) {
    if (opening.starts_with('<') && !graph_markup && has(opening, tag)) {
      return "a web page, not a graph: the download may have given an error page";
    }
  }
  if (opening.starts_with("<table")) return "an HTML table: export it as CSV";
  if (opening.starts_with("version https://git-lfs"))
    return "a Git LFS pointer, not the graph itself: run `git lfs pull`";
  if (opening.starts_with("/annex/objects/")) return "a git-annex pointer, not the graph itself";
  if (opening.starts_with("http/1.") || opening.starts_with("http/2 "))
    return "an HTTP response, not a graph";
  const std::string_view first_line = std::string_view(opening).substr(0, opening.find('\n'));
  if (head.complete && !opening.starts_with('{') &&
      std::count(opening.begin(), opening.end(), '\n') <= 2 && opening.size() < 1000) {
    for (const char* phrase :
         {"not found", "access denied", "403 forbidden", "403: forbidden", "401 unauthorized",
          "bad gateway", "bad request", "service unavailable", "server error", "too many requests",
          "gateway timeout", "error code", "error:", "moved permanently", "no such",
          "permission denied", "invalid request"}) {
      if (has(first_line, phrase)) return "a server's error message, not a graph";
    }
  }
  return nullptr;
}

}  // namespace

void refuse_by_name(const Input& input, const std::string& name, const std::string& remedy) {
  input.fail_at(1, "the file is " + name + ", which is not supported; " +
                       (remedy.starts_with('`') ? "convert it with " : "") + remedy);
}

void refuse_foreign_bytes(Input& bytes) {
  constexpr std::pair<std::string_view, const char*> kinds[] = {
      {"%PDF-", "a PDF document"},
      {"\x89PNG", "an image"},
      {"\xFF\xD8\xFF", "an image"},
      {"\177ELF", "a program"},
      {"7z\xBC\xAF", "a 7-Zip archive: unpack it first"},
      {"Rar!\x1A", "a RAR archive: unpack it first"},
      {"\xD0\xCF\x11\xE0", "an old Excel or office document: save it as xlsx or CSV"},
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

void refuse_foreign_text(Reading& reading) {
  const Head& head = reading.head();
  const Input& text = reading.input;
  const std::string_view start = head.lines.substr(0, 4096);
  const auto is_binary = [](unsigned char c) { return c < '\t' || (c > '\r' && c < 0x1A); };
  if (const auto byte = std::find_if(start.begin(), start.end(), is_binary); byte != start.end()) {
    text.fail_at(std::count(start.begin(), byte, '\n') + 1,
                 "the file holds binary data in no known graph format");
  }
  if (const char* kind = foreign_kind(head)) {
    text.fail_at(1, std::string("the file is ") + kind);
  }
}

}  // namespace seesaw
