#pragma once

namespace seesaw::cli {

/// Asks for the first megabytes of the heap to lie on huge pages and to stay mapped. In a virtual
/// machine, page faults can otherwise take a third of a short solve. Only speed depends on it.
void prepare_heap();

}  // namespace seesaw::cli
