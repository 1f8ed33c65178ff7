#pragma once

#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>

#include "harness/data/fetch.hpp"

namespace seesaw {

/// How one request ended.
struct Transfer {
  enum class Outcome {
    complete,
    not_found,
    unreachable,
    worth_retrying,
    failed,
    no_libcurl,
  };
  Outcome outcome;
  std::string cause;
  long status = 0;  ///< Of HTTP.
  std::optional<double> retry_after_seconds{};
};

/// Makes one request with libcurl, following redirects, and writes the body to `file`.
Transfer download(const std::string& url, std::FILE* file, std::uint64_t most_bytes,
                  const FetchOptions& options);

}  // namespace seesaw
