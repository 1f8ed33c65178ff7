#pragma once

#include <condition_variable>
#include <cstdint>
#include <mutex>

namespace seesaw {

/// Shares out the machine's memory and cores, first come first served. Work that fits nowhere is
/// let in alone.
class Gate {
 public:
  Gate(std::uint64_t memory, int cores) : memory_(memory), cores_(cores) {}

  std::uint64_t memory() const { return memory_; }

  /// Waits for a share, and holds it until destroyed.
  class Pass {
   public:
    Pass(Gate& gate, std::uint64_t memory, int cores)
        : gate_(gate), memory_(memory), cores_(cores) {
      std::unique_lock lock(gate.mutex_);
      const std::uint64_t ticket = gate.tickets_++;
      gate.changed_.wait(lock, [&] {
        const bool fits =
            gate.memory_used_ + memory <= gate.memory_ && gate.cores_used_ + cores <= gate.cores_;
        return ticket == gate.admitted_ && (fits || gate.cores_used_ == 0);
      });
      ++gate.admitted_;
      gate.memory_used_ += memory;
      gate.cores_used_ += cores;
      gate.changed_.notify_all();
    }
    Pass(const Pass&) = delete;
    Pass& operator=(const Pass&) = delete;
    ~Pass() {
      const std::lock_guard lock(gate_.mutex_);
      gate_.memory_used_ -= memory_;
      gate_.cores_used_ -= cores_;
      gate_.changed_.notify_all();
    }

   private:
    Gate& gate_;
    std::uint64_t memory_;
    int cores_;
  };

  /// Counts memory that is in use between runs, such as a parsed graph, or with a minus gives it
  /// back.
  void occupy(std::int64_t bytes) {
    const std::lock_guard lock(mutex_);
    memory_used_ += bytes;
    changed_.notify_all();
  }

 private:
  std::uint64_t memory_;
  int cores_;
  std::uint64_t memory_used_ = 0;
  int cores_used_ = 0;
  std::uint64_t tickets_ = 0;
  std::uint64_t admitted_ = 0;
  std::mutex mutex_;
  std::condition_variable changed_;
};

}  // namespace seesaw
