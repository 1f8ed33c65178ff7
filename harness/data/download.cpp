#include "harness/data/download.hpp"

#ifdef SEESAW_HAS_CURL

#include <curl/curl.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <memory>

#include "graph/io/shared_library.hpp"
#include "graph/names.hpp"
#include "harness/support/build_id.hpp"

// curl.h wraps these in macros that only count arguments.
#undef curl_easy_setopt
#undef curl_easy_getinfo

namespace seesaw {
namespace {

struct Curl {
  SharedLibrary library{{"libcurl.so.4", "libcurl-gnutls.so.4"}, "download graphs"};
  SEESAW_IMPORT(library, curl_easy_init);
  SEESAW_IMPORT(library, curl_easy_cleanup);
  SEESAW_IMPORT(library, curl_easy_setopt);
  SEESAW_IMPORT(library, curl_easy_getinfo);
  SEESAW_IMPORT(library, curl_easy_perform);
  SEESAW_IMPORT(library, curl_easy_strerror);
  SEESAW_IMPORT(library, curl_getdate);
};

struct Receiver {
  std::FILE* file;
  std::uint64_t bytes_left;
  const FetchOptions& options;
  std::string refusal{};
  std::string retry_after{};

  // CURLINFO_RETRY_AFTER would do, but RHEL 8's libcurl is too old for it.
  static std::size_t header(char* bytes, std::size_t /*one*/, std::size_t count, void* pointer) {
    constexpr std::string_view name = "retry-after:";
    const std::string_view line(bytes, count);
    std::string& value = static_cast<Receiver*>(pointer)->retry_after;
    if (line.starts_with("HTTP/")) value.clear();  // What came before was a redirect.
    if (lower_case(line).starts_with(name)) value = line.substr(name.size());
    return count;
  }

  static std::size_t write(char* bytes, std::size_t /*one*/, std::size_t count, void* pointer) {
    Receiver& self = *static_cast<Receiver*>(pointer);
    if (count > self.bytes_left) {
      self.refusal = "it is far too large for this graph";
    } else if (std::fwrite(bytes, 1, count, self.file) != count || std::fflush(self.file) != 0) {
      self.refusal = std::string("cannot save it: ") + std::strerror(errno);
    } else {
      self.bytes_left -= count;
      return count;
    }
    return 0;
  }

  static int progress(void* pointer, curl_off_t total, curl_off_t received,
                      curl_off_t /*to_upload*/, curl_off_t /*uploaded*/) {
    const FetchOptions& options = static_cast<Receiver*>(pointer)->options;
    if (options.on_progress) options.on_progress(received, total);
    return options.cancel != nullptr && *options.cancel ? 1 : 0;
  }
};

Transfer::Outcome classify(CURLcode code, long status, bool request_sent) {
  using enum Transfer::Outcome;
  switch (code) {
    case CURLE_OK:
      return complete;
    case CURLE_FILE_COULDNT_READ_FILE:
      return not_found;
    case CURLE_HTTP_RETURNED_ERROR:
      if (status == 404 || status == 410) return not_found;
      return status == 408 || status == 429 || status >= 500 ? worth_retrying : failed;
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_COULDNT_RESOLVE_PROXY:
    case CURLE_COULDNT_CONNECT:
    case CURLE_PEER_FAILED_VERIFICATION:
    case CURLE_UNSUPPORTED_PROTOCOL:
    case CURLE_URL_MALFORMAT:
      return unreachable;
    case CURLE_OPERATION_TIMEDOUT:
    case CURLE_SSL_CONNECT_ERROR:
      return request_sent ? worth_retrying : unreachable;
    case CURLE_ABORTED_BY_CALLBACK:
    case CURLE_WRITE_ERROR:
    case CURLE_TOO_MANY_REDIRECTS:
      return failed;
    default:
      return worth_retrying;
  }
}

/// The header holds either seconds or a date.
std::optional<double> seconds_to_wait(const Curl& curl, const std::string& retry_after) {
  if (retry_after.find_first_of("0123456789") == retry_after.npos) return std::nullopt;
  if (retry_after.find_first_not_of("0123456789 \t\r\n") == retry_after.npos) {
    return std::strtod(retry_after.c_str(), nullptr);
  }
  const std::time_t date = curl.curl_getdate(retry_after.c_str(), nullptr);
  if (date < 0) return std::nullopt;
  return std::max(0.0, std::difftime(date, std::time(nullptr)));
}

Transfer request_with(const Curl& curl, const std::string& url, std::FILE* file,
                      std::uint64_t most_bytes, const FetchOptions& options) {
  // libcurl may use these two until the handle is cleaned up, so they must outlive it.
  Receiver receiver{file, most_bytes, options};
  char message[CURL_ERROR_SIZE] = "";
  const std::unique_ptr<CURL, void (*)(CURL*)> handle(curl.curl_easy_init(),
                                                      curl.curl_easy_cleanup);
  if (!handle) throw FetchError("libcurl could not start");
  const auto set = [&](CURLoption option, auto value) {
    curl.curl_easy_setopt(handle.get(), option, value);
  };
  const auto number = [&](CURLINFO info) {
    long value = 0;
    curl.curl_easy_getinfo(handle.get(), info, &value);
    return value;
  };
  set(CURLOPT_URL, url.c_str());
  set(CURLOPT_USERAGENT, ("seesaw/" + version()).c_str());
  set(CURLOPT_ERRORBUFFER, message);
  set(CURLOPT_FAILONERROR, 1L);
  set(CURLOPT_FOLLOWLOCATION, 1L);  // libcurl never follows one to a local file.
  set(CURLOPT_MAXREDIRS, 10L);
  set(CURLOPT_CONNECTTIMEOUT, 20L);
  set(CURLOPT_LOW_SPEED_LIMIT, 1L);
  set(CURLOPT_LOW_SPEED_TIME, 30L);
  set(CURLOPT_WRITEFUNCTION, &Receiver::write);
  set(CURLOPT_WRITEDATA, &receiver);
  set(CURLOPT_HEADERFUNCTION, &Receiver::header);
  set(CURLOPT_HEADERDATA, &receiver);
  set(CURLOPT_XFERINFOFUNCTION, &Receiver::progress);
  set(CURLOPT_XFERINFODATA, &receiver);
  set(CURLOPT_NOPROGRESS, 0L);

  const CURLcode code = curl.curl_easy_perform(handle.get());
  std::string cause = message[0] != '\0' ? message : curl.curl_easy_strerror(code);
  if (!receiver.refusal.empty()) cause = receiver.refusal;
  const bool proxy_refused = number(CURLINFO_HTTP_CONNECTCODE) >= 400;
  if (proxy_refused) return {Transfer::Outcome::unreachable, cause};
  const long status = number(CURLINFO_RESPONSE_CODE);
  return {classify(code, status, number(CURLINFO_REQUEST_SIZE) > 0), cause, status,
          seconds_to_wait(curl, receiver.retry_after)};
}

}  // namespace

Transfer download(const std::string& url, std::FILE* file, std::uint64_t most_bytes,
                  const FetchOptions& options) {
  const Curl* loaded = nullptr;
  try {
    static const Curl curl;
    loaded = &curl;
  } catch (const std::runtime_error& error) {
    return {Transfer::Outcome::no_libcurl, error.what()};
  }
  return request_with(*loaded, url, file, most_bytes, options);
}

}  // namespace seesaw

#else

seesaw::Transfer seesaw::download(const std::string& /*url*/, std::FILE* /*file*/,
                                  std::uint64_t /*most_bytes*/, const FetchOptions& /*options*/) {
  return {Transfer::Outcome::no_libcurl,
          "this seesaw was built without libcurl, so it cannot download graphs"};
}

#endif
