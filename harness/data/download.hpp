#pragma once

#include <cstdint>
#include <cstdio>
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
  };
  Outcome outcome;
  std::string cause;
};

/// Makes one request with libcurl, following redirects, and writes the body to `file`.
Transfer download(const std::string& url, std::FILE* file, std::uint64_t most_bytes,
                  const FetchOptions& options);

}  // namespace seesaw
