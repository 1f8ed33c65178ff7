#pragma once

#include <dlfcn.h>

#include <initializer_list>
#include <stdexcept>
#include <string>

namespace seesaw {

/// A library that is loaded on first use, so that runs which do not need it start sooner. It stays
/// loaded until the process ends.
class SharedLibrary {
 public:
  /// Loads the first of `files` that exists. `purpose` completes "... is needed to".
  SharedLibrary(std::initializer_list<const char*> files, const std::string& purpose) {
    std::string first_error;
    for (const char* file : files) {
      handle_ = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
      if (handle_ != nullptr) return;
      if (first_error.empty()) first_error = dlerror();
    }
    throw std::runtime_error(std::string(*files.begin()) + " is needed to " + purpose + ": " +
                             first_error);
  }

  template <typename Function>
  Function* function(const char* name) const {
    void* address = dlsym(handle_, name);
    if (address == nullptr) throw std::runtime_error(std::string("no library function ") + name);
    return reinterpret_cast<Function*>(address);
  }

 private:
  void* handle_ = nullptr;
};

}  // namespace seesaw

/// Declares a member `name` that points to the function of that name in `library`, an earlier
/// member. Its type comes from the library's own header.
// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define SEESAW_IMPORT(library, name) \
  decltype(::name)* const name = (library).function<decltype(::name)>(#name)
