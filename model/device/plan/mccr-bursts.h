// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_BURSTS_H
#define MCCR_BURSTS_H

#include "mccr-frame-plan.h"

namespace ns3::mccr
{

/// Transmissions of one link that follow each other without a break, and so make one grant.
struct Burst
{
    Schedule air;
    double room{0};    //!< The bits that they carry
    double payload{0}; //!< The bits of the demand that they are to carry
};

/// The bits that a link is to send, if its transmissions carry so many. See PlanFrames.
double GetBitsToSend(std::size_t link,
                     double carried,
                     const std::vector<double>& demands,
                     const std::vector<double>& padded);

/// Divides each link's demand among its bursts, and leaves out those that get none. See PlanFrames.
std::vector<Burst> GetBursts(const Schedule& schedule,
                             const std::vector<double>& demands,
                             const Framing& framing,
                             const std::vector<double>& padded);

} // namespace ns3::mccr

#endif // MCCR_BURSTS_H
