#pragma once

#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

// Passes values between processes of one build. A struct that is not plain bytes lists its members:
//   template <class Self, class Visit> static void members(Self& self, Visit& visit);
namespace seesaw {

class Packer {
 public:
  template <class... Values>
  void operator()(const Values&... values) {
    (put(values), ...);
  }
  std::string bytes;

 private:
  template <class Value>
  void put(const Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else if constexpr (std::is_same_v<Value, std::string>) {
      put(value.size());
      bytes += value;
    } else if constexpr (requires { typename Value::value_type; }) {
      put(value.size());
      for (const auto& item : value) put(item);
    } else {
      Value::members(value, *this);
    }
  }
};

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  template <class... Values>
  void operator()(Values&... values) {
    (get(values), ...);
  }

 private:
  void require(std::size_t size) const {
    if (size > rest_.size()) throw std::runtime_error("a message between processes is cut short");
  }

  template <class Value>
  void get(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      require(sizeof value);
      std::memcpy(&value, rest_.data(), sizeof value);
      rest_.remove_prefix(sizeof value);
    } else if constexpr (requires { typename Value::value_type; }) {
      std::size_t size = 0;
      get(size);
      require(size);
      value.resize(size);
      if constexpr (std::is_same_v<Value, std::string>) {
        rest_.remove_prefix(rest_.copy(value.data(), size));
      } else {
        for (auto& item : value) get(item);
      }
    } else {
      Value::members(value, *this);
    }
  }

  std::string_view rest_;
};

template <class Value>
std::string pack(const Value& value) {
  Packer packer;
  packer(value);
  return std::move(packer.bytes);
}

template <class Value>
Value unpack(std::string_view bytes) {
  Value value{};
  Unpacker{bytes}(value);
  return value;
}

}  // namespace seesaw
