// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_KERNELS_H
#define MCCR_KERNELS_H

#include "../mccr-rate-shape.h"

#include <cstdint>

namespace ns3::mccr
{

// The loops that use the vector units. On x86-64 each is built for several sets of instructions,
// of which the processor's best is picked when the library is loaded.

/// Arrays for Appraise come in whole blocks of this many.
constexpr std::size_t LANES = 8;
/// Work is counted in scalar rates, and the vector units do this many in the time of one.
constexpr double RATES_PER_VECTOR_STEP = 8;

/// In place of a power, for a link that cannot be active at all. It is far above any real sum.
constexpr double BLOCKED = 1e200;
/// How many groups MultiplyTile takes at once.
constexpr std::size_t GROUP_BLOCK = 64;

/// The sum of the powers whose mask is 1.
double SumMasked(const double* powers, const uint8_t* mask, std::size_t count);

/// sum = base + factor * row. The sum may be the base.
void AddRow(const double* base, double factor, const double* row, std::size_t count, double* sum);

/// Senders with their links, one array of stride numbers for each of a sender's options.
struct SenderArrays
{
    std::size_t stride;
    std::size_t options;
    const double* signal;
    const double* weight;
    const double* cap{nullptr}; //!< The rates beyond which they gain nothing, if there are any
};

/**
 * Adds a row of powers to the interference, and gives each sender the value of its best link.
 * @param first the sender from whose block on it works
 */
void Appraise(const RateShape& rate,
              const SenderArrays& senders,
              std::size_t first,
              const double* interference,
              double factor,
              const double* row,
              double* sum,
              double* value);

/**
 * Multiplies a square tile of a matrix of powers with GROUP_BLOCK vectors at once.
 * @param tile [out * size + in], or the reverse if transposed; the size is a multiple of 4
 * @param in [in * GROUP_BLOCK + group]
 * @param out laid out as in; the product is added to it
 */
void MultiplyTile(const float* tile,
                  std::size_t size,
                  bool isTransposed,
                  const float* in,
                  float* out);

/// Copies the powers that are at most a limit, and puts 0 for the others.
void CopyWeak(const double* powers, std::size_t count, double limit, float* weak);

} // namespace ns3::mccr

#endif // MCCR_KERNELS_H
