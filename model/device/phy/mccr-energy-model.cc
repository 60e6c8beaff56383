// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-energy-model.h"

#include "../../problem/mccr-text.h"
#include "../../problem/mccr-warning.h"
#include "../mccr-clock.h"
#include "mccr-level-lists.h"
#include "mccr-transceiver.h"

#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <cmath>
#include <utility>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(MccrEnergyModel);

namespace
{

/// A source aborts if it is overdrawn between two updates, so one comes every 2% of what is left.
constexpr double FRACTION_PER_UPDATE = 0.02;
/// A source with this many steps left is empty. BasicEnergySource counts joules in the clock's
/// steps, so the fractions would round to nothing or to too much.
constexpr double LAST_STEPS = 10;
constexpr double LEAST_STEPS_PER_UPDATE = 2;
/// Keeps the next update within the clock's range.
constexpr double LONGEST_WAIT = 1e3;

} // namespace

TypeId
MccrEnergyModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::MccrEnergyModel")
            .SetParent<energy::mccr_compat::DeviceModel>()
            .SetGroupName("Mccr")
            .AddConstructor<MccrEnergyModel>()
            .AddAttribute("TxCurrentA",
                          "Amperes while sending at the highest power level. At lower ones, the "
                          "part above IdleCurrentA is in proportion to the power.",
                          DoubleValue(0.02),
                          MakeDoubleAccessor(&MccrEnergyModel::m_txCurrent),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("TxCurrentsA",
                          "Amperes while sending at each power level, in place of what TxCurrentA "
                          "gives: dBm:amperes between commas.",
                          StringValue(""),
                          MakeStringAccessor(&MccrEnergyModel::SetTxCurrents,
                                             &MccrEnergyModel::GetTxCurrents),
                          MakeStringChecker())
            .AddAttribute("RxCurrentA",
                          "Amperes while receiving.",
                          DoubleValue(0.02),
                          MakeDoubleAccessor(&MccrEnergyModel::m_rxCurrent),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("IdleCurrentA",
                          "Amperes while awake and otherwise idle.",
                          DoubleValue(0.015),
                          MakeDoubleAccessor(&MccrEnergyModel::m_idleCurrent),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("SleepCurrentA",
                          "Amperes while asleep.",
                          DoubleValue(2e-5),
                          MakeDoubleAccessor(&MccrEnergyModel::m_sleepCurrent),
                          MakeDoubleChecker<double>(0))
            .AddTraceSource("TotalEnergyConsumption",
                            "Joules used, as of the last change of state.",
                            MakeTraceSourceAccessor(&MccrEnergyModel::m_consumed),
                            "ns3::TracedValueCallback::Double");
    return tid;
}

void
MccrEnergyModel::SetPhy(Ptr<MccrPhy> phy)
{
    m_phy = phy;
    m_state = phy->GetState();
    m_since = Simulator::Now();
    phy->TraceConnectWithoutContext(
        "State",
        MakeCallback(&MccrEnergyModel::Follow, Ptr<MccrEnergyModel>(this)));
    phy->TraceConnectWithoutContext(
        "Tx",
        MakeCallback(&MccrEnergyModel::FollowLevel, Ptr<MccrEnergyModel>(this)));
    m_update =
        Simulator::ScheduleNow(&MccrEnergyModel::ChangeState, Ptr<MccrEnergyModel>(this), m_state);
}

void
MccrEnergyModel::SetEnergySource(Ptr<energy::mccr_compat::Source> source)
{
    m_source = source;
}

double
MccrEnergyModel::GetTotalEnergyConsumption() const
{
    const double volts = m_source ? m_source->GetSupplyVoltage() : 0;
    return m_consumed.Get() + DoGetCurrentA() * volts * (Simulator::Now() - m_since).GetSeconds();
}

void
MccrEnergyModel::ChangeState(int state)
{
    m_consumed = GetTotalEnergyConsumption();
    m_since = Simulator::Now();
    // The source charges the time since its last update at the old state's current.
    if (m_source)
    {
        m_source->UpdateEnergySource();
    }
    m_state = static_cast<MccrPhy::State>(state);
    if (m_phy && m_state == MccrPhy::TX)
    {
        ReadLevel();
    }

    Simulator::Remove(m_update);
    const double watts = m_source ? DoGetCurrentA() * m_source->GetSupplyVoltage() : 0;
    if (watts <= 0)
    {
        return;
    }
    const double joules = m_source->GetRemainingEnergy();
    const double steps = std::min(joules, joules / watts) * mccr::GetTicksPerSecond();
    if (steps <= LAST_STEPS)
    {
        return RunDry();
    }
    const double fraction = std::max(FRACTION_PER_UPDATE, LEAST_STEPS_PER_UPDATE / steps);
    m_update = Simulator::Schedule(Seconds(std::min(fraction * joules / watts, LONGEST_WAIT)),
                                   &MccrEnergyModel::ChangeState,
                                   Ptr<MccrEnergyModel>(this),
                                   state);
}

void
MccrEnergyModel::RunDry()
{
    // The source says nothing above its low threshold, which may be 0.
    const auto models = m_source->FindDeviceEnergyModels(GetInstanceTypeId());
    for (auto model = models.Begin(); model != models.End(); ++model)
    {
        StaticCast<MccrEnergyModel>(*model)->m_hasRunDry = true;
        (*model)->HandleEnergyDepletion();
    }
}

void
MccrEnergyModel::CheckRecharge()
{
    DoubleValue threshold(0.15);
    if (m_source && m_hasRunDry)
    {
        m_source->GetAttributeFailSafe("BasicEnergyHighBatteryThreshold", threshold);
        if (m_source->GetEnergyFraction() > threshold.Get())
        {
            HandleEnergyRecharged();
        }
    }
}

void
MccrEnergyModel::HandleEnergyDepletion()
{
    // Not at once: the source may be in the middle of an update that the radio set off.
    Simulator::ScheduleNow(&MccrPhy::SetOn, m_phy, false);
}

void
MccrEnergyModel::HandleEnergyRecharged()
{
    m_hasRunDry = false;
    Simulator::ScheduleNow(&MccrPhy::SetOn, m_phy, true);
}

void
MccrEnergyModel::HandleEnergyChanged()
{
    if (m_hasRunDry)
    {
        Simulator::ScheduleNow(&MccrEnergyModel::CheckRecharge, Ptr<MccrEnergyModel>(this));
    }
}

void
MccrEnergyModel::DoDispose()
{
    m_update.Cancel();
    m_update = EventId();
    m_phy = nullptr;
    m_source = nullptr;
    energy::mccr_compat::DeviceModel::DoDispose();
}

double
MccrEnergyModel::DoGetCurrentA() const
{
    switch (m_state)
    {
    case MccrPhy::TX:
        return GetTxCurrentA();
    case MccrPhy::RX:
        return m_rxCurrent;
    case MccrPhy::IDLE:
        return m_idleCurrent;
    case MccrPhy::SLEEP:
        return m_sleepCurrent;
    default:
        return 0;
    }
}

void
MccrEnergyModel::Follow(MccrPhy::State state)
{
    ChangeState(state);
}

void
MccrEnergyModel::FollowLevel(Ptr<const Packet> /* frame */)
{
    if (!m_phy || m_state != MccrPhy::TX)
    {
        return;
    }
    // Between frames that are sent back to back, the radio reports no change of state.
    const mccr::Transceiver& radio = m_phy->GetTransceiver();
    if (radio.GetSettings().GetPowerDbm(radio.GetLevel()) != m_txDbm)
    {
        ChangeState(MccrPhy::TX);
    }
}

void
MccrEnergyModel::ReadLevel()
{
    const mccr::Transceiver& radio = m_phy->GetTransceiver();
    m_txDbm = radio.GetSettings().GetPowerDbm(radio.GetLevel());
    m_txFraction = radio.GetSettings().GetPowerFraction(radio.GetLevel());
    if (!m_txCurrents.empty() && m_txCurrents.count(m_txDbm) == 0 &&
        !std::exchange(m_hasWarned, true))
    {
        mccr::Warn(mccr::Join("TxCurrentsA has no current for ",
                              m_txDbm,
                              " dBm, so that follows from TxCurrentA"));
    }
}

double
MccrEnergyModel::GetTxCurrentA() const
{
    if (const auto listed = m_txCurrents.find(m_txDbm); listed != m_txCurrents.end())
    {
        return listed->second;
    }
    return m_txCurrent * m_txFraction + m_idleCurrent * (1 - m_txFraction);
}

void
MccrEnergyModel::SetTxCurrents(const std::string& text)
{
    m_txCurrents = mccr::ParseTxCurrents(text);
}

std::string
MccrEnergyModel::GetTxCurrents() const
{
    std::string text;
    for (const auto& [dbm, amperes] : m_txCurrents)
    {
        text += (text.empty() ? "" : ",") + mccr::FormatExactly(dbm) + ":" +
                mccr::FormatExactly(amperes);
    }
    return text;
}

} // namespace ns3
