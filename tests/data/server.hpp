#pragma once

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <functional>
#include <mutex>
#include <sstream>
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

/// An HTTP server on a free loopback port.
class Server {
 public:
  /// Gives its replies in turn, and repeats the last. With none, it refuses connections.
  explicit Server(const std::vector<Reply>& replies)
      : Server(!replies.empty(), [replies, turn = std::size_t{0}](const std::string&) mutable {
          return replies[std::min(turn++, replies.size() - 1)];
        }) {}

  /// Serves the files under a folder, by their paths as requested.
  static Server of_folder(const std::filesystem::path& folder) {
    return {true, [folder](const std::string& path) {
              std::ostringstream body;
              if (!(body << std::ifstream(folder.string() + path).rdbuf())) {
                return reply("404 Not Found");
              }
              return reply("200 OK", body.str());
            }};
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
  using Answer = std::function<Reply(const std::string& path)>;

  Server(bool listens, Answer answer) : answer_(std::move(answer)) {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socklen_t length = sizeof address;
    auto* const generic = reinterpret_cast<sockaddr*>(&address);
    if (bind(socket_, generic, length) != 0 || getsockname(socket_, generic, &length) != 0) {
      throw std::runtime_error("cannot bind a loopback port");
    }
    url_ = "http://127.0.0.1:" + std::to_string(ntohs(address.sin_port));
    if (listens) listen(socket_, 8);
    thread_ = std::thread([this] { serve(); });
  }

  void serve() {
    for (int client = 0; (client = accept4(socket_, nullptr, nullptr, SOCK_CLOEXEC)) >= 0;) {
      std::string request;
      char letter = 0;
      while (!request.ends_with("\r\n\r\n") && recv(client, &letter, 1, 0) == 1) request += letter;
      const Reply next = answer_(note_path(request));
      send(client, next.bytes.data(), next.bytes.size(), MSG_NOSIGNAL);
      if (next.then_hang) recv(client, &letter, 1, 0);
      close(client);
    }
  }

  std::string note_path(const std::string& request) {
    const std::lock_guard lock(mutex_);
    const std::size_t start = request.find(' ') + 1;
    paths_.push_back(request.substr(start, request.find(' ', start) - start));
    return paths_.back();
  }

  Answer answer_;
  int socket_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  std::string url_;
  std::mutex mutex_;
  std::vector<std::string> paths_;
  std::thread thread_;
};

}  // namespace seesaw::testing
