// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_HOPPING_H
#define MCCR_HOPPING_H

#include <cstdint>
#include <vector>

namespace ns3::mccr
{

/**
 * Channel offsets that never land on one channel, where a cell's channel is
 * `sequence[(slot number + offset) mod length]`. They ascend from 0, and are as many as a bounded
 * search finds: all of them if no channel is repeated.
 * @throws Error if the sequence is empty or too long
 */
std::vector<uint16_t> FindSeparateOffsets(const std::vector<uint16_t>& sequence);

} // namespace ns3::mccr

#endif // MCCR_HOPPING_H
