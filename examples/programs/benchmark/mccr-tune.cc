// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-tune.h"

#include "model/problem/mccr-text.h"
#include "model/solver/methods/mccr-strategy.h"

#include <variant>

namespace ns3::mccr
{

namespace
{

using Member = std::variant<double Tuning::*, int Tuning::*, std::size_t Tuning::*>;

const std::map<std::string, Member> MEMBERS{
    {"stallSeconds", &Tuning::stallSeconds},
    {"patienceFactor", &Tuning::patienceFactor},
    {"leastImprovement", &Tuning::leastImprovement},
    {"easySenders", &Tuning::easySenders},
    {"provableSenders", &Tuning::provableSenders},
    {"hopelessSenders", &Tuning::hopelessSenders},
    {"descentFromSmooth", &Tuning::descentFromSmooth},
    {"descentFromStepped", &Tuning::descentFromStepped},
    {"mostGroupsPerPass", &Tuning::mostGroupsPerPass},
    {"largestLp", &Tuning::largestLp},
    {"largestSparseLp", &Tuning::largestSparseLp},
    {"manyHops", &Tuning::manyHops},
    {"mostBranchedLinks", &Tuning::mostBranchedLinks},
    {"firstInterimProof", &Tuning::firstInterimProof},
    {"smoothingRows", &Tuning::smoothingRows},
    {"restartsPerSender", &Tuning::restartsPerSender},
    {"perturbations", &Tuning::perturbations},
    {"plainIterations", &Tuning::plainIterations},
    {"enoughColumns", &Tuning::enoughColumns},
    {"ascentSeeds", &Tuning::ascentSeeds},
    {"firstHopsEach", &Tuning::firstHopsEach},
    {"mostGroups", &Tuning::mostGroups},
    {"sweepsPerSize", &Tuning::sweepsPerSize},
    {"steepness", &Tuning::steepness},
    {"steepnessExponent", &Tuning::steepnessExponent},
    {"steepening", &Tuning::steepening},
    {"multiplierStep", &Tuning::multiplierStep},
    {"spareService", &Tuning::spareService},
    {"fittingPasses", &Tuning::fittingPasses},
    {"hotSpots", &Tuning::hotSpots},
    {"hotSpotSenders", &Tuning::hotSpotSenders},
    {"harmExponent", &Tuning::harmExponent},
    {"largestSubset", &Tuning::largestSubset},
    {"mostSubsetGap", &Tuning::mostSubsetGap},
    {"subproblemGap", &Tuning::subproblemGap},
    {"shrinkingFraction", &Tuning::shrinkingFraction},
    {"firstClusterCount", &Tuning::firstClusterCount},
    {"mostTrueLengths", &Tuning::mostTrueLengths},
    {"proofWorkPerLink", &Tuning::proofWorkPerLink},
    {"modelFraction", &Tuning::modelFraction},
    {"mostPackets", &Tuning::mostPackets},
    {"tabuMovesPerPacket", &Tuning::tabuMovesPerPacket},
    {"mostDives", &Tuning::mostDives},
    {"branchingWork", &Tuning::branchingWork},
    {"lastSlotWork", &Tuning::lastSlotWork},
};

} // namespace

Tuning
ParseTuning(const std::string& changes)
{
    Tuning tuning;
    std::istringstream list(changes);
    for (std::string change; std::getline(list, change, ',');)
    {
        std::istringstream text(change);
        text.imbue(std::locale::classic());
        std::string name;
        double value = 0;
        if (!std::getline(text, name, '=') || !(text >> value) || !text.eof() || value <= 0 ||
            value > 2e9)
        {
            throw Error("--tune takes NAME=NUMBER with a number above 0 and up to 2e9, not '" +
                        change + "'");
        }
        if (const auto member = MEMBERS.find(name); member != MEMBERS.end())
        {
            std::visit(
                [&](auto pointer) {
                    tuning.*pointer = value;
                    if (tuning.*pointer != value)
                    {
                        throw Error(Join("--tune: ", name, " must be a whole number, not ", value));
                    }
                },
                member->second);
        }
        else if (IsStage(name) && value <= 1)
        {
            tuning.fractions[name] = value;
        }
        else
        {
            throw Error("--tune: '" + change +
                        "' sets neither a member of Tuning nor a stage's fraction up to 1");
        }
    }
    return tuning;
}

} // namespace ns3::mccr
