#include "solvers/engine/kernel/kernel.hpp"

namespace seesaw::engine {

namespace baseline {
extern const Kernel kernel;
}
namespace avx2 {
extern const Kernel kernel;
}
namespace avx512 {
extern const Kernel kernel;
}

void SearchContext::poll() {
  meter.check_in_if_due();
  next_poll = meter.work + (should_pause ? moment : std::min(moment, meter.left()));
  if (!incumbent.refresh() || (should_pause ? meter.state.proved() : meter.exhausted())) {
    order = Order::abandon;
  } else if (order == Order::proceed && should_pause && should_pause()) {
    order = Order::hand_over;
  }
}

std::vector<const Kernel*> usable_kernels() {
  std::vector<const Kernel*> kernels{&baseline::kernel};
#ifdef __x86_64__
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
      !__builtin_cpu_supports("bmi2")) {
    return kernels;
  }
  kernels.push_back(&avx2::kernel);
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vbmi") &&
      __builtin_cpu_supports("avx512vpopcntdq")) {
    kernels.push_back(&avx512::kernel);
  }
#endif
  return kernels;
}

}  // namespace seesaw::engine
