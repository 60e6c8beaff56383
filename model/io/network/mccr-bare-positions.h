// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_BARE_POSITIONS_H
#define MCCR_BARE_POSITIONS_H

#include "../table/mccr-table.h"

namespace ns3::mccr
{

/**
 * The columns of a table of positions that has no header. Three numbers in a row are x, y, z or
 * name, x, y, and only the whole first column tells which. Throws Error if that leaves it open.
 * @param sink the sink as the user gave it, which may be a name in the first column
 * @param needsNames whether another file refers to the nodes
 * @return the keys, or none to keep those of the schema's layout
 */
Schema::Keys ChoosePositionColumns(Table& table, const std::string& sink, bool needsNames);

} // namespace ns3::mccr

#endif // MCCR_BARE_POSITIONS_H
