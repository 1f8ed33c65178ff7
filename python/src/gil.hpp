#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

namespace seesaw::python {

namespace py = pybind11;

/// Like py::gil_scoped_release, but safe in a daemon thread while the interpreter exits.
class ReleasedGil {
 public:
  ReleasedGil() : state_(PyEval_SaveThread()) {}
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;

  ~ReleasedGil() {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      // Python ends such a thread by unwinding it, which would abort the process from a destructor.
      // Wait for the exit instead, as Python itself does from 3.14.
      for (;;) pause();
    }
  }

 private:
  PyThreadState* state_;
};

}  // namespace seesaw::python
