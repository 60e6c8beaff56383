// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DEVICE_SCENARIO_H
#define MCCR_DEVICE_SCENARIO_H

#include "../model/control/mccr-channel-reader.h"

#include "ns3/mccr-scenario.h"

namespace ns3::mccr
{

/**
 * Describes simulated devices as a result file does: one radio, and the gains that their channel
 * has now. Throws Error if they are too unlike for that.
 * @param links links, or flows unless the routing is direct
 * @param marginDb it raises a table's thresholds
 */
NetworkScenario DescribeDevices(const std::vector<Ptr<NetDevice>>& devices,
                                const MccrChannelReader& reader,
                                const std::vector<Link>& links,
                                Routing routing,
                                double marginDb);

} // namespace ns3::mccr

#endif // MCCR_DEVICE_SCENARIO_H
