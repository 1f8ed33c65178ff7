#pragma once

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <mutex>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

namespace seesaw::testing {

struct Reply {
  std::string bytes;
  bool then_hang = false;  ///< Keeps the connection open until the client leaves.
};

inline Reply reply(const std::string& status, const std::string& body = "",
                   const std::string& headers = "") {
  return {"HTTP/1.1 " + status + "\r\nConnection: close\r\n" + headers +
          "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + body};
}

/// An HTTP server on a free loopback port. It gives its replies in turn, and repeats the last.
class Server {
 public:
  explicit Server(std::vector<Reply> replies) : replies_(std::move(replies)) {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socklen_t length = sizeof address;
    auto* const generic = reinterpret_cast<sockaddr*>(&address);
    if (bind(socket_, generic, length) != 0 || getsockname(socket_, generic, &length) != 0) {
      throw std::runtime_error("cannot bind a loopback port");
    }
    url_ = "http://127.0.0.1:" + std::to_string(ntohs(address.sin_port));
    // With no replies the port stays ours, but refuses connections.
    if (!replies_.empty()) listen(socket_, 8);
    thread_ = std::thread([this] { serve(); });
  }
  ~Server() {
    shutdown(socket_, SHUT_RDWR);
    thread_.join();
    close(socket_);
  }

  const std::string& url() const { return url_; }
  std::vector<std::string> requested_paths() {
    const std::lock_guard lock(mutex_);
    return paths_;
  }

 private:
  void serve() {
    for (int client = 0; (client = accept4(socket_, nullptr, nullptr, SOCK_CLOEXEC)) >= 0;) {
      std::string request;
      char letter = 0;
      while (!request.ends_with("\r\n\r\n") && recv(client, &letter, 1, 0) == 1) request += letter;
      const Reply& next = take_turn(request);
      send(client, next.bytes.data(), next.bytes.size(), MSG_NOSIGNAL);
      if (next.then_hang) recv(client, &letter, 1, 0);
      close(client);
    }
  }

  const Reply& take_turn(const std::string& request) {
    const std::lock_guard lock(mutex_);
    const std::size_t start = request.find(' ') + 1;
    paths_.push_back(request.substr(start, request.find(' ', start) - start));
    return replies_[std::min(paths_.size(), replies_.size()) - 1];
  }

  std::vector<Reply> replies_;
  int socket_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  std::string url_;
  std::mutex mutex_;
  std::vector<std::string> paths_;
  std::thread thread_;
};

}  // namespace seesaw::testing
