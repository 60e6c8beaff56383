// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DIAMETER_H
#define MCCR_DIAMETER_H

#include "../adapter/mccr-device-adapter.h"

namespace ns3::mccr
{

/**
 * The longest distance between two devices, until a while ahead if they keep their velocities.
 * @param exactAbove up to these metres it is the diagonal of their bounding box, which is quicker
 */
double GetDistanceAcross(const DeviceAdapter& devices, Time ahead, double exactAbove);

} // namespace ns3::mccr

#endif // MCCR_DIAMETER_H
