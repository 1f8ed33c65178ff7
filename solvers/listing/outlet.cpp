#include "solvers/listing/outlet.hpp"

#include <utility>

namespace seesaw::listing {

template <class Call>
void Outlet::call_back(Call call) {
  const std::lock_guard lock(mutex_);
  try {
    if (!stopped) call();
  } catch (...) {
    stopped = true;  // Before another thread can call again.
    throw;
  }
}

void Outlet::deliver(std::span<const Vertex> batch) {
  call_back([&] {
    while (!batch.empty() && !stopped) {
      if (cancelled()) return stop(ListStatus::cancelled);
      if (result_.count == options_.limit) return stop(ListStatus::limit);
      const auto kplex = batch.subspan(1, batch[0]);
      batch = batch.subspan(1 + kplex.size());
      count(kplex.size(), 1);
      if (on_kplex_ && !on_kplex_(kplex)) stop(ListStatus::stopped);
    }
  });
}

void Outlet::report_progress(double seconds) {
  call_back([&] { options_.on_progress({result_.count, share_done, seconds}); });
}

void Outlet::add_counts(std::span<std::uint64_t> count_by_size) {
  const std::lock_guard lock(mutex_);
  for (std::size_t size = 0; size < count_by_size.size(); ++size) {
    if (count_by_size[size] != 0) count(size, std::exchange(count_by_size[size], 0));
  }
}

void Outlet::count(std::size_t size, std::uint64_t times) {
  if (size >= count_by_size_.size()) count_by_size_.resize(size + 1);
  count_by_size_[size] += times;
  result_.count += times;
}

void Outlet::interrupt() { stop(cancelled() ? ListStatus::cancelled : ListStatus::timeout); }

void Outlet::stop(ListStatus reason) {
  if (result_.status == ListStatus::complete) result_.status = reason;
  stopped = true;
}

ListResult Outlet::result(double seconds) {
  for (std::size_t size = 0; size < count_by_size_.size(); ++size) {
    if (count_by_size_[size] != 0) result_.count_by_size[size] = count_by_size_[size];
  }
  result_.seconds = seconds;
  return std::move(result_);
}

}  // namespace seesaw::listing
