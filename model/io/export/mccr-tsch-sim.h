// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TSCH_SIM_H
#define MCCR_TSCH_SIM_H

#include "mccr-tsch-cells.h"

namespace ns3::mccr
{

/**
 * Writes a configuration for TSCH-Sim, in which a node's id is its number plus 1.
 * @param cells with a hopping sequence
 * @param script the name of the file beside it that holds GetTschSimScript()
 */
void WriteTschSimConfiguration(std::ostream& out,
                               const ScheduleResult& result,
                               const TschCells& cells,
                               const std::string& script);

/// TSCH-Sim has no setting for fixed cells or routes, so this script installs them.
const char* GetTschSimScript();

} // namespace ns3::mccr

#endif // MCCR_TSCH_SIM_H
