#pragma once

#include <memory>

#include "seesaw/bound.hpp"

namespace seesaw {

enum class ClassStrength;

std::unique_ptr<Bound> make_gcb();
std::unique_ptr<Bound> make_relax_gcb(ClassStrength strength);
std::unique_ptr<Bound> make_partition_bound();
std::unique_ptr<Bound> make_dise_pub();
std::unique_ptr<Bound> make_dise_hybrid();
std::unique_ptr<Bound> make_seesaw(ClassStrength strength);

}  // namespace seesaw
