// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_CONTENDERS_H
#define MCCR_CONTENDERS_H

#include "model/io/network/mccr-scenario-parts.h"
#include "model/solver/core/mccr-tuning.h"

#include "ns3/mccr-options.h"

namespace ns3::mccr
{

// Each contender runs in a process of its own, which gives its peak memory. One that takes under
// a second runs five times, and the fastest counts.

struct Measurement
{
    double seconds{0};
    double mebibytes{0};
    double length{0};
    double gap{0};
    double frames{0};
    double mostAtOnce{0};
};

/// Draws a scenario, within the contender's process.
using Instance = std::function<NetworkScenario()>;

/// For all solves that follow.
void SetTuning(const Tuning& tuning);

/// The whole of Solve: clustering, solving, recovery and the check.
Measurement MeasureSolve(const Instance& instance, const Options& options);

/// Playing a solved schedule, the set-up of the nodes included. Throws Error if a frame is lost.
Measurement MeasurePlay(const Instance& instance);

/// Nodes that all listen send in turn to the first, through the framed MAC.
Measurement MeasureTdma(uint32_t nodes, uint32_t framesEach);

/// The same through ns-3's AlohaNoackNetDevice.
Measurement MeasureAloha(uint32_t nodes, uint32_t framesEach);

} // namespace ns3::mccr

#endif // MCCR_CONTENDERS_H
