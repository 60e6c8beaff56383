// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-contenders.h"

#include "../common/mccr-layouts.h"
#include "../common/mccr-staging.h"
#include "model/problem/mccr-timeline.h"
#include "model/solver/mccr-tuned-solve.h"

#include "ns3/core-module.h"
#include "ns3/mccr-module.h"
#include "ns3/spectrum-module.h"

#include <chrono>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::mccr
{

namespace
{

constexpr uint32_t PAYLOAD_BYTES = 2286;

double
TimeCall(const std::function<void()>& call)
{
    const auto start = std::chrono::steady_clock::now();
    call();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Measurement
RunInChild(const std::function<Measurement()>& contender)
{
    std::array<int, 2> ends{};
    std::cout.flush();
    const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
    if (child == 0)
    {
        const Measurement measured = contender();
        _exit(write(ends[1], &measured, sizeof measured) == sizeof measured ? 0 : 1);
    }
    close(ends[1]);
    Measurement measured;
    const bool hasResult =
        child > 0 && read(ends[0], &measured, sizeof measured) == sizeof measured;
    close(ends[0]);
    rusage usage{};
    if (child < 0 || wait4(child, nullptr, 0, &usage) != child || !hasResult)
    {
        throw Error("a contender's process ended without a result");
    }
    measured.mebibytes = static_cast<double>(usage.ru_maxrss) / 1024;
    return measured;
}

Measurement
Measure(const std::function<Measurement()>& contender)
{
    Measurement best = RunInChild(contender);
    for (int repeats = best.seconds < 1 ? 4 : 0; repeats > 0; --repeats)
    {
        best.seconds = std::min(best.seconds, RunInChild(contender).seconds);
    }
    return best;
}

Ptr<SpectrumChannel>
MakeChannel()
{
    auto channel = CreateObject<SingleModelSpectrumChannel>();
    channel->AddPropagationLossModel(
        CreateObjectWithAttributes<LogDistancePropagationLossModel>("Exponent",
                                                                    DoubleValue(4),
                                                                    "ReferenceLoss",
                                                                    DoubleValue(0)));
    channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    return channel;
}

} // namespace

static Tuning g_tuning;

void
SetTuning(const Tuning& tuning)
{
    g_tuning = tuning;
}

Measurement
MeasureSolve(const Instance& instance, const Options& options)
{
    return Measure([&] {
        const Problem problem = MakeProblem(instance());
        Solution solution;
        const double seconds = TimeCall([&] { solution = SolveTuned(problem, options, g_tuning); });
        return Measurement{seconds, 0, solution.length, solution.GetGap()};
    });
}

Measurement
MeasurePlay(const Instance& instance)
{
    return Measure([&] {
        ScheduleResult result;
        result.scenario = instance();
        result.solution = Solve(MakeProblem(result.scenario));
        Measurement measured{TimeCall([&] { Simulate(result); })};
        if (!result.outcome->IsConfirmed())
        {
            throw Error("the simulation does not confirm the schedule");
        }
        measured.frames = static_cast<double>(result.outcome->sentFrames);
        for (const auto& group : SampleGroups(result.solution.schedule, SIZE_MAX))
        {
            measured.mostAtOnce = std::max(measured.mostAtOnce, static_cast<double>(group.size()));
        }
        return measured;
    });
}

Measurement
MeasureTdma(uint32_t nodes, uint32_t framesEach)
{
    return Measure([&] {
        MccrHelper radios;
        radios.SetChannel(MakeChannel());
        radios.SetMacAttribute("Framed", BooleanValue(true));
        const NetDeviceContainer devices = radios.Install(CreateNodes(DrawRings(nodes - 1, 6)));
        MinimumTimeScheduler scheduler;
        for (uint32_t i = 1; i < nodes; ++i)
        {
            scheduler.AddLink(devices.Get(i), devices.Get(0), 8.0 * PAYLOAD_BYTES * framesEach);
        }
        Options options;
        options.method = Method::TDMA;
        const Solution solution = scheduler.Solve(options);
        Measurement measured{TimeCall([&] {
            scheduler.Play(solution);
            Simulator::Run();
        })};
        measured.frames = static_cast<double>(scheduler.GetOutcome().sentFrames -
                                              scheduler.GetOutcome().lostFrames);
        return measured;
    });
}

Measurement
MeasureAloha(uint32_t nodes, uint32_t framesEach)
{
    return Measure([&] {
        const auto psd = CreateObject<MccrPhy>()->CreateTxPsd();
        auto noise = psd->Copy();
        *noise *= 1e-13;
        AdhocAlohaNoackIdealPhyHelper radios;
        radios.SetChannel(MakeChannel());
        radios.SetTxPowerSpectralDensity(psd);
        radios.SetNoisePowerSpectralDensity(noise);
        radios.SetPhyAttribute("Rate", DataRateValue(DataRate("1Mbps")));
        const NetDeviceContainer devices = radios.Install(CreateNodes(DrawRings(nodes - 1, 6)));

        Measurement measured;
        for (uint32_t i = 0; i < nodes; ++i)
        {
            devices.Get(i)->SetReceiveCallback(
                [&](Ptr<NetDevice>, Ptr<const Packet>, uint16_t, const Address&) {
                    return ++measured.frames > 0;
                });
        }
        // Each frame schedules the next, so the event queue stays as short as it can be.
        std::function<void(uint32_t)> send = [&](uint32_t frame) {
            devices.Get(1 + frame / framesEach)
                ->Send(Create<Packet>(PAYLOAD_BYTES), devices.Get(0)->GetAddress(), 1);
            if (frame + 1 < (nodes - 1) * framesEach)
            {
                Simulator::Schedule(MilliSeconds(20), [&send, frame] { send(frame + 1); });
            }
        };
        Simulator::ScheduleNow([&send] { send(0); });
        measured.seconds = TimeCall([] { Simulator::Run(); });
        return measured;
    });
}

} // namespace ns3::mccr
