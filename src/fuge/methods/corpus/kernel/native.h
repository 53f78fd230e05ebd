/* The few steps of the kernel that a C compiler does not make fast by itself.
 *
 * Each has a twin in plain Python where it is called, and both give the same whole numbers.
 */
#include <stddef.h>
#include <string.h>

#if defined(__GNUC__)
#define prefetch(address) __builtin_prefetch(address)
#else
#define prefetch(address) ((void)0)
#endif

/* Sixteen bytes as 16-bit numbers. */
static inline void widen(short *to, const unsigned char *from) {
    unsigned char bytes[16];
    memcpy(bytes, from, sizeof bytes);
    for (int k = 0; k < 16; k++) to[k] = bytes[k];
}

/* The inputs of the screen and their weighted sum, for the positions from `first` up to `stop`; see screen.py.
 * Bytes 5, 6 and 7 of a window's entry are GRAM_STARTS, GRAM_ENDS and GRAM_SEEN. */
static inline void screen_positions(int *sums, unsigned char *inputs, const unsigned char *grams, const int *long_grams,
                                    const int *short_grams, const short *weights, int lexicon_size, int first, int stop) {
    short own_weights[16];
    memcpy(own_weights, weights, sizeof own_weights);
    for (ptrdiff_t at = first; at < stop; at++) {
        const unsigned char *a = grams + long_grams[at], *c = grams + long_grams[at + 2], *e = grams + long_grams[at + 4];
        const unsigned char *before = grams + short_grams[at], *after = grams + short_grams[at + 2];
        const unsigned char row[16] = {
            e[0], grams[long_grams[at + 3] + 1], c[2], grams[long_grams[at + 1] + 3], a[4], a[6], a[7], e[5], e[7], c[7],
            after[0], grams[short_grams[at + 1] + 1], before[2], before[6], after[5], (unsigned char)lexicon_size};
        memcpy(inputs + 16 * at, row, sizeof row);
    }
    for (ptrdiff_t at = first; at < stop; at++) {
        short row[16];
        int sum = 0;
        widen(row, inputs + 16 * at);
        for (int k = 0; k < 16; k++) sum += row[k] * own_weights[k];
        sums[at] = sum;
    }
}

/* One layer of a network, as network.py describes it. Its outputs go after its inputs. */
static inline void plain_layer(short *values, const short *weights, const int *biases, const int *shape, int floor,
                               int ceiling) {
    const int inputs = shape[0], outputs = shape[1], shift = shape[2];
    for (int unit = 0; unit < outputs; unit += 8) {
        int sums[8];
        memcpy(sums, biases + unit, sizeof sums);
        for (int k = 0; k < inputs; k += 2) {
            const short *pairs = weights + k * outputs + 2 * unit;
            for (int n = 0; n < 8; n++) sums[n] += values[k] * pairs[2 * n] + values[k + 1] * pairs[2 * n + 1];
        }
        for (int n = 0; n < 8; n++) {
            const int sum = sums[n] >> shift;
            values[inputs + unit + n] = (short)(sum < floor ? floor : sum > ceiling ? ceiling : sum);
        }
    }
}

#if defined(__GNUC__) && defined(__x86_64__)
#include <immintrin.h>

/* `blocks` times eight outputs at once. It is a constant wherever this is inlined, so the sums stay in registers. */
__attribute__((target("avx2"), always_inline)) static inline void avx2_outputs(
    short *values, const short *weights, const int *biases, const int *shape, int floor, int ceiling, int unit,
    const int blocks) {
    const ptrdiff_t inputs = shape[0], outputs = shape[1];
    __m256i sums[8];
    for (int n = 0; n < blocks; n++) sums[n] = _mm256_loadu_si256((const __m256i *)(biases + unit) + n);
#pragma GCC unroll 4
    for (ptrdiff_t k = 0; k < inputs; k += 2) {
        int pair;
        memcpy(&pair, values + k, sizeof pair);
        const __m256i *row = (const __m256i *)(weights + k * outputs + 2 * unit), both = _mm256_set1_epi32(pair);
        for (int n = 0; n < blocks; n++)
            sums[n] = _mm256_add_epi32(sums[n], _mm256_madd_epi16(both, _mm256_loadu_si256(row + n)));
    }
    for (int n = 0; n < blocks; n++) {
        const __m256i sum = _mm256_sra_epi32(sums[n], _mm_cvtsi32_si128(shape[2]));
        __m128i packed = _mm_packs_epi32(_mm256_castsi256_si128(sum), _mm256_extracti128_si256(sum, 1));
        packed = _mm_max_epi16(_mm_min_epi16(packed, _mm_set1_epi16((short)ceiling)), _mm_set1_epi16((short)floor));
        _mm_storeu_si128((__m128i *)(values + inputs + unit) + n, packed);
    }
}

__attribute__((target("avx2"))) static inline void avx2_layer(short *values, const short *weights, const int *biases,
                                                              const int *shape, int floor, int ceiling) {
    int unit = 0;
    for (; unit + 40 <= shape[1]; unit += 40) avx2_outputs(values, weights, biases, shape, floor, ceiling, unit, 5);
    for (; unit + 16 <= shape[1]; unit += 16) avx2_outputs(values, weights, biases, shape, floor, ceiling, unit, 2);
    if (unit < shape[1]) avx2_outputs(values, weights, biases, shape, floor, ceiling, unit, 1);
}

/* The choice is made when the program runs, so that one wheel serves every processor. */
#define has_vectors() __builtin_cpu_supports("avx2")
#define vector_layer avx2_layer
#else
#define has_vectors() 0
#define vector_layer plain_layer
#endif
