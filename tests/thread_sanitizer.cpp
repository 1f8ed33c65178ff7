// Debian's TBB is not built for ThreadSanitizer, which so takes TBB's own accesses for races.
extern "C" const char* __tsan_default_suppressions() { return "race_top:oneapi/tbb/"; }
