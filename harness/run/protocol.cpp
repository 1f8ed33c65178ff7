#include "harness/run/protocol.hpp"

#include "harness/support/packing.hpp"
#include "harness/support/system.hpp"

namespace seesaw {

bool send_message(int socket, const std::string& message) {
  return write_all(socket, pack(message));
}

std::optional<std::string> receive_message(int socket) {
  const std::string header = read_up_to(socket, sizeof(std::size_t));
  if (header.size() != sizeof(std::size_t)) return std::nullopt;
  const auto size = unpack<std::size_t>(header);
  std::string message = read_up_to(socket, size);
  if (message.size() != size) return std::nullopt;
  return message;
}

}  // namespace seesaw
