#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <stdexcept>
#include <thread>
#include <tuple>
#include <utility>
#include <vector>

#include "python/src/gil.hpp"
#include "seesaw/graph.hpp"

namespace seesaw::python {

/// A value from a thread without the GIL, which becomes a Python object when it is collected.
using Parcel = std::function<py::object()>;

/// One call of the library, on a thread of its own. Python handles signals only on its main thread
/// and between its own instructions, so the caller stays in Python, and collects what the job has
/// to say. Callbacks thereby run on the caller's thread too.
class Job {
 public:
  /// The working thread's side of the job.
  class Outbox {
   public:
    const std::atomic<bool>* cancel_flag() const { return &cancelled_; }

    void report(Parcel progress) {
      const std::lock_guard lock(mutex_);
      reports_.push_back(std::move(progress));
      filled_.notify_one();
    }

    /// Waits while the reader is far behind. Returns whether it wants more.
    bool send(std::span<const Vertex> group) {
      std::unique_lock lock(mutex_);
      emptied_.wait(lock, [&] { return groups_.size() < most_waiting || cancelled_; });
      if (groups_.empty()) filled_.notify_one();
      groups_.push_back(static_cast<Vertex>(group.size()));
      groups_.insert(groups_.end(), group.begin(), group.end());
      return !cancelled_;
    }

   private:
    friend class Job;
    static constexpr std::size_t most_waiting = 1 << 14;

    std::atomic<bool> cancelled_ = false;
    std::mutex mutex_;
    std::condition_variable filled_;
    std::condition_variable emptied_;
    std::vector<Parcel> reports_;
    std::vector<Vertex> groups_;  ///< Each group's size, then its vertices.
    std::atomic<bool> done_ = false;
    Parcel result_;  ///< This and `error_` belong to the working thread until `done_`.
    std::exception_ptr error_;
  };

  /// `work` must own all that it uses, as it may outlive the job.
  explicit Job(std::function<Parcel(Outbox&)> work)
      : thread_(std::make_unique<std::thread>([box = box_, work = std::move(work)]() mutable {
          try {
            box->result_ = work(*box);
          } catch (const std::exception&) {
            box->error_ = std::current_exception();
          }
          work = nullptr;  // It may need the GIL, which the destructor holds while it joins.
          const std::lock_guard lock(box->mutex_);
          box->done_ = true;
          box->filled_.notify_one();
        })) {}

  ~Job() {
    if (is_inherited()) {
      std::ignore = thread_.release();
      return;
    }
    cancel();
    if (box_->done_) {
      thread_->join();
    } else {
      thread_->detach();
    }
  }

  void cancel() {
    if (is_inherited()) return;
    const std::lock_guard lock(box_->mutex_);
    box_->cancelled_ = true;
    box_->emptied_.notify_all();
  }

  /// Waits a moment for news. Returns whether the job has ended, the reports of its progress, and
  /// the groups that it has sent.
  py::tuple collect() {
    if (is_inherited()) return py::make_tuple(true, py::list(), py::list());
    bool done = false;
    std::vector<Parcel> reports;
    std::vector<Vertex> groups;
    {
      const ReleasedGil released;
      std::unique_lock lock(box_->mutex_);
      box_->filled_.wait_for(lock, std::chrono::milliseconds(20), [&] {
        return box_->done_ || !box_->reports_.empty() || !box_->groups_.empty();
      });
      done = box_->done_;
      reports.swap(box_->reports_);
      groups.swap(box_->groups_);
      box_->emptied_.notify_all();
    }
    py::list report_list;
    for (const Parcel& report : reports) report_list.append(report());
    py::list group_list;
    for (auto next = groups.begin(); next != groups.end();) {
      py::list group(*next++);
      for (std::size_t i = 0; i < group.size(); ++i) group[i] = *next++;
      group_list.append(group);
    }
    return py::make_tuple(done, report_list, group_list);
  }

  /// What the work returned or threw.
  py::object result() const {
    if (is_inherited())
      throw std::runtime_error(
          "the search was started before this process was forked; start another");
    if (!box_->done_) throw std::logic_error("the job has not ended");
    if (box_->error_) std::rethrow_exception(box_->error_);
    return box_->result_();
  }

 private:
  /// A forked child has no copy of the thread, which may hold the lock for ever there.
  bool is_inherited() const { return getpid() != process_; }

  pid_t process_ = getpid();
  std::shared_ptr<Outbox> box_ = std::make_shared<Outbox>();
  std::unique_ptr<std::thread> thread_;
};

}  // namespace seesaw::python
