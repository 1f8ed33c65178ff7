#include "solvers/engine/kernel/kernel.hpp"

#include <cstdlib>
#include <string>

namespace seesaw::engine {

namespace baseline {
extern const Kernel kernel;
}
namespace neon {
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
#elif defined(__aarch64__)
  kernels.push_back(&neon::kernel);
#endif
  return kernels;
}

const Kernel* chosen_kernel() {
  const std::vector<const Kernel*> kernels = usable_kernels();
  const char* const variable = std::getenv("SEESAW_INSTRUCTION_SET");
  const std::string name = variable == nullptr ? "" : variable;
  if (name.empty()) return kernels.back();
  std::string usable;
  for (const Kernel* kernel : kernels) {
    if (kernel->instruction_set == name) return kernel;
    usable += (usable.empty() ? "" : ", ") + std::string(kernel->instruction_set);
  }
  const bool known = name == "avx512" || name == "avx2" || name == "neon";
  throw InputError("SEESAW_INSTRUCTION_SET is '" + name + "', which " +
                   (known ? "this processor lacks" : "is none of avx512, avx2, neon and baseline") +
                   "; here it can be " + usable);
}

}  // namespace seesaw::engine
