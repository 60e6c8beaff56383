// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STAGES_H
#define MCCR_STAGES_H

#include "mccr-solve-state.h"

namespace ns3::mccr
{

// The stages of mccr-strategy.cc. Each runs within the incumbent's budget, and offers it what it
// finds.

// For links, in mccr-link-stages.cc.
void BoundBusiestNode(SolveState& state);
void BoundByExclusion(SolveState& state);
void BoundByPowers(SolveState& state);
void RunNamedMethod(SolveState& state);
void RunAllAtOnce(SolveState& state);
void RunBusiestFirst(SolveState& state);
void RunCoarseGreedy(SolveState& state);
void RunGreedy(SolveState& state);
void RunClusters(SolveState& state);
void RunHotSpots(SolveState& state);
void RunComponents(SolveState& state);
void RunDescent(SolveState& state);
void GenerateGroups(SolveState& state);
void RunSubsets(SolveState& state);

// For a related problem, with a strategy of its own, in mccr-nested-stages.cc.
void SolveRestriction(
    SolveState& state); //!< On one channel if there are several, or else at full power
void SolveShortest(SolveState& state);
void SolveFluid(SolveState& state); //!< The relaxation in which any durations will do
void ResumeFluidBound(SolveState& state);
void RoundWholePackets(
    SolveState& state); //!< On the fluid routes, split only into what a slot carries
void RoundSplitFlows(SolveState& state); //!< On the fluid routes as they are
void BranchJointly(SolveState& state);   //!< On routes and slots

// For whole slots, in mccr-link-stages.cc.
void RunBusiestInSlots(SolveState& state);
void RunSaturation(SolveState& state);
void RunTabuSearch(SolveState& state);
void RoundFluid(SolveState& state);
void RunDives(SolveState& state);
void RunBranching(SolveState& state);

// For bits that must arrive within one frame, in mccr-one-frame-stages.cc.
void RunOneAtATime(SolveState& state);
void BoundHopCounts(SolveState& state);
void BuildFirstFrame(SolveState& state);
void SolveRepeating(SolveState& state); //!< The relaxation in which bits may take several frames
void SearchFrames(SolveState& state);

// For optimal routes, in mccr-route-stages.cc.
void BoundBusiestRelay(SolveState& state);
void SearchRoutes(SolveState& state);
void SearchRoutesLong(SolveState& state);
void ProveRoutes(SolveState& state);
void RunPartition(SolveState& state);
void RunRegions(SolveState& state);
void TakeBestRoutes(SolveState& state);

} // namespace ns3::mccr

#endif // MCCR_STAGES_H
