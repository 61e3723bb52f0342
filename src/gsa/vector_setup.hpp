// Comes before Highway's headers in every file that uses them.
#pragma once

// The kernels keep vectors in arrays, which scalable vectors forbid. Arm processors use NEON.
// Processors too old for SSE4 get the portable code.
// AVX3_DL adds nothing that the kernels use, and Highway 1.0.3 does not compile if -march implies
// it, so such processors get AVX3.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

// An array of vectors stays in registers only if each loop over it is unrolled in full.
#ifndef GSA_RES_UNROLL
#define GSA_RES_UNROLL _Pragma("GCC unroll 16")
#endif

// The rules' kernel is fast only as one function, which takes minutes to compile with sanitizers.
#ifndef GSA_RES_INLINE
#define GSA_RES_INLINE HWY_INLINE
#endif
