// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-matrix-cell.h"

#include "../text/mccr-number.h"

#include <cmath>

namespace ns3::mccr
{

std::optional<MatrixCell>
ReadMatrixCell(const std::string& cell)
{
    const std::size_t end = cell.find_last_of("0123456789") + 1;
    if (end == 0 && (Simplify(cell) == "inf" || Simplify(cell) == "infinity"))
    {
        return MatrixCell{cell[0] == '-' ? -INFINITY : INFINITY, std::nullopt};
    }
    const auto unit =
        end < cell.size() ? FindUnit(Quantity::THRESHOLD, cell.substr(end)) : std::nullopt;
    const auto [withPoint, withComma] = ReadNumber(unit ? cell.substr(0, end) : cell);
    // Of the two readings of "65,125", the smaller is meant.
    if (withComma && (!withPoint || std::abs(*withComma) < std::abs(*withPoint)))
    {
        return MatrixCell{*withComma, unit};
    }
    return withPoint ? std::optional(MatrixCell{*withPoint, unit}) : std::nullopt;
}

} // namespace ns3::mccr
