// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-kernels.h"

#include "ns3/mccr-problem.h"

#include <cstring>

namespace ns3::mccr
{

#if defined(__x86_64__) && defined(__GLIBC__) && __has_attribute(target_clones)
#define MCCR_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define MCCR_VECTORISED
#endif

namespace
{

template <typename To, typename From>
[[gnu::always_inline]] inline To
Reinterpret(From from)
{
    To to;
    std::memcpy(&to, &from, sizeof to);
    return to;
}

/// log(1 + x) for x >= 0 to about 1e-15, with no branch and no table.
[[gnu::always_inline]] inline double
Log1p(double x)
{
    // 1 + x is 2^k (1 + f), with 1 + f between the square roots of 1/2 and 2.
    const auto bits = Reinterpret<uint64_t>(1 + x);
    const uint64_t k = (bits - Reinterpret<uint64_t>(M_SQRT1_2)) >> 52;
    const double exponent = Reinterpret<double>(k | Reinterpret<uint64_t>(0x1p52)) - 0x1p52;
    const double f = exponent == 0 ? x : Reinterpret<double>(bits - (k << 52)) - 1;
    // The series of 2 artanh(z), in pairs of terms so that they need not wait for each other.
    const double z = f / (2 + f);
    const double s = z * z;
    const double s2 = s * s;
    const double s4 = s2 * s2;
    const double low = (1 + s * (1 / 3.0)) + s2 * (1 / 5.0 + s * (1 / 7.0));
    const double high =
        (1 / 9.0 + s * (1 / 11.0)) + s2 * (1 / 13.0 + s * (1 / 15.0)) + s4 * (1 / 17.0);
    return exponent * M_LN2 + 2 * z * (low + s4 * high);
}

} // namespace

MCCR_VECTORISED double
SumMasked(const double* powers, const uint8_t* mask, std::size_t count)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (std::size_t i = 0; i < count; ++i)
    {
        sum += powers[i] * mask[i];
    }
    return sum;
}

MCCR_VECTORISED void
AddRow(const double* base, double factor, const double* row, std::size_t count, double* sum)
{
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i)
    {
        sum[i] = base[i] + factor * row[i];
    }
}

MCCR_VECTORISED void
Appraise(const RateShape& rate,
         const SenderArrays& senders,
         std::size_t first,
         const double* interference,
         double factor,
         const double* row,
         double* sum,
         double* value)
{
    const std::size_t stride = senders.stride;
    const std::size_t options = senders.options;
    const double* signal = senders.signal;
    const double* weight = senders.weight;
    const double* cap = senders.cap;
    const double gain = rate.spreadingGain;
    const double bitsPerNat = rate.bitsPerNat;
    const std::size_t steps = rate.thresholds.size();
    for (std::size_t block = first / LANES * LANES; block < stride; block += LANES)
    {
        double best[LANES] = {};
        for (std::size_t at = block; at < options * stride; at += stride)
        {
            double sinr[LANES];
            double bits[LANES] = {};
#pragma omp simd
            for (std::size_t i = 0; i < LANES; ++i)
            {
                const double heard = interference[at + i] + factor * row[at + i];
                sum[at + i] = heard;
                const double open = gain * GetSinr(signal[at + i], heard > 0 ? heard : 0);
                sinr[i] = heard < BLOCKED / 2 ? open : 0;
            }
            for (std::size_t step = 0; step < steps; ++step)
            {
                const double threshold = rate.thresholds[step];
                const double next = rate.rates[step];
#pragma omp simd
                for (std::size_t i = 0; i < LANES; ++i)
                {
                    bits[i] = sinr[i] >= threshold ? next : bits[i];
                }
            }
            if (steps == 0)
            {
#pragma omp simd
                for (std::size_t i = 0; i < LANES; ++i)
                {
                    bits[i] = bitsPerNat * Log1p(sinr[i]);
                }
            }
            if (cap)
            {
#pragma omp simd
                for (std::size_t i = 0; i < LANES; ++i)
                {
                    bits[i] = bits[i] < cap[at + i] ? bits[i] : cap[at + i];
                }
            }
#pragma omp simd
            for (std::size_t i = 0; i < LANES; ++i)
            {
                const double own = weight[at + i] * bits[i];
                best[i] = own > best[i] ? own : best[i];
            }
        }
        std::memcpy(value + block, best, sizeof best);
    }
}

MCCR_VECTORISED void
MultiplyTile(const float* tile, std::size_t size, bool isTransposed, const float* in, float* out)
{
    const std::size_t across = isTransposed ? 1 : size;
    const std::size_t along = isTransposed ? size : 1;
    // Four rows of this many groups stay in the registers of AVX2.
    constexpr std::size_t WIDTH = 16;
    for (std::size_t first = 0; first < GROUP_BLOCK; first += WIDTH)
    {
        for (std::size_t row = 0; row < size; row += 4)
        {
            const float* powers = tile + row * across;
            float* sums = out + row * GROUP_BLOCK + first;
            float a[4][WIDTH];
            for (std::size_t i = 0; i < 4; ++i)
            {
                std::memcpy(a[i], sums + i * GROUP_BLOCK, sizeof a[i]);
            }
            for (std::size_t i = 0; i < size; ++i)
            {
                const float p0 = powers[i * along];
                const float p1 = powers[across + i * along];
                const float p2 = powers[2 * across + i * along];
                const float p3 = powers[3 * across + i * along];
#pragma omp simd
                for (std::size_t group = 0; group < WIDTH; ++group)
                {
                    const float x = in[i * GROUP_BLOCK + first + group];
                    a[0][group] += p0 * x;
                    a[1][group] += p1 * x;
                    a[2][group] += p2 * x;
                    a[3][group] += p3 * x;
                }
            }
            for (std::size_t i = 0; i < 4; ++i)
            {
                std::memcpy(sums + i * GROUP_BLOCK, a[i], sizeof a[i]);
            }
        }
    }
}

MCCR_VECTORISED void
CopyWeak(const double* powers, std::size_t count, double limit, float* weak)
{
    // Far below the noise a power counts for nothing, and as a float it would be slow to multiply.
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i)
    {
        weak[i] = static_cast<float>(powers[i] <= limit && powers[i] > 1e-15 ? powers[i] : 0);
    }
}

} // namespace ns3::mccr
