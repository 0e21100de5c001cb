// Rust's standard library seeds its hashes from bcryptprimitives.dll, which Wine 8 lacks.

char SystemFunction036(void *bytes, unsigned length);

int ProcessPrng(void *bytes, unsigned long long length) { return SystemFunction036(bytes, length); }
