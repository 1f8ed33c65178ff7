#pragma once

#include <pybind11/pybind11.h>

namespace seesaw::python {

/// Defines `find_groups`, `subgraph_on` and `draw_groups`.
void define_groups(pybind11::module_& module);

}  // namespace seesaw::python
