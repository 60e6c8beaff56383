// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DRESSED_NUMBER_H
#define MCCR_DRESSED_NUMBER_H

#include "../text/mccr-number.h"
#include "mccr-schema.h"

namespace ns3::mccr
{

/**
 * Reads a cell that is more than a number: "6.5 Mbit/s", a data sheet's "≥ 5", or "47°18'48"N".
 * @param unit that of the heading
 * @return the readings, which may be none, and their unit
 */
std::pair<Readings, Unit> ReadDressedNumber(const Schema::Field& field,
                                            std::string cell,
                                            const Unit& unit);

} // namespace ns3::mccr

#endif // MCCR_DRESSED_NUMBER_H
