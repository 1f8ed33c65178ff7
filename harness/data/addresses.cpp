#include "harness/data/addresses.hpp"

#include <algorithm>

namespace seesaw {

bool is_collection(const std::string& url) {
  return std::count_if(catalogue().begin(), catalogue().end(), [&](const CatalogueEntry& entry) {
           return std::count(entry.urls.begin(), entry.urls.end(), url) != 0;
         }) > 1;
}

std::string file_of(const std::string& url) {
  std::string name = url.substr(url.rfind('/') + 1);
  for (std::size_t space = 0; (space = name.find("%20")) != name.npos;) name.replace(space, 3, " ");
  return name;
}

std::filesystem::path category_of(const CatalogueEntry& entry) {
  if (entry.suite != "realworld") return entry.suite;
  return entry.name.substr(0, entry.name.find_first_of("-_"));
}

std::filesystem::path download_path(const CatalogueEntry& entry, const std::string& url) {
  const std::string file = file_of(url);
  const std::string name = graph_name(file);
  return category_of(entry) / (find_entry(name) == find_entry(entry.name)
                                   ? file
                                   : entry.name + file.substr(name.size()));
}

std::vector<std::string> addresses_of(const CatalogueEntry& entry, const std::string& url,
                                      std::string mirror) {
  if (mirror.empty()) return {url};
  if (!mirror.ends_with('/')) mirror += '/';
  std::vector<std::string> addresses;
  const auto add = [&](const std::filesystem::path& path) {
    const std::string address = mirror + path.string();
    if (std::count(addresses.begin(), addresses.end(), address) == 0) addresses.push_back(address);
  };
  const std::filesystem::path path = url.substr(url.find('/', url.find("//") + 2) + 1);
  if (!is_collection(url)) add(download_path(entry, url));
  add(path);
  add(path.parent_path().filename() / path.filename());
  add(path.filename());
  if (url == entry.urls.front() && entry.suite != "networks") {
    // Mirrors that were made for version 1.0 have every graph as CATEGORY/NAME.zip.
    const std::string zip = graph_name(path) + ".zip";
    add(category_of(entry) / zip);
    add("download/data" / category_of(entry) / zip);
    add(zip);
  }
  return addresses;
}

}  // namespace seesaw
