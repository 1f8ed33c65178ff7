#include "solvers/auto/kernel/kernel.hpp"

namespace seesaw::automatic {

namespace baseline {
extern const Kernel kernel;
}
namespace avx2 {
extern const Kernel kernel;
}
namespace avx512 {
extern const Kernel kernel;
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

}  // namespace seesaw::automatic
