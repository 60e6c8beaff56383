// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-energy-model.h"

#include "ns3/double.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(MccrEnergyModel);

TypeId
MccrEnergyModel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::MccrEnergyModel")
                            .SetParent<energy::mccr_compat::DeviceModel>()
                            .SetGroupName("Mccr")
                            .AddConstructor<MccrEnergyModel>()
                            .AddAttribute("TxCurrentA",
                                          "Amperes while sending.",
                                          DoubleValue(0.02),
                                          MakeDoubleAccessor(&MccrEnergyModel::m_txCurrent),
                                          MakeDoubleChecker<double>(0))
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

    // A source aborts if it is overdrawn between two updates, so one comes every 2% of what is
    // left.
    Simulator::Remove(m_update);
    const double watts = m_source ? DoGetCurrentA() * m_source->GetSupplyVoltage() : 0;
    const double seconds = watts > 0 ? 0.02 * m_source->GetRemainingEnergy() / watts : INFINITY;
    if (seconds < 1e-8)
    {
        HandleEnergyDepletion();
    }
    else if (seconds < 1e6)
    {
        m_update = Simulator::Schedule(Seconds(seconds),
                                       &MccrEnergyModel::ChangeState,
                                       Ptr<MccrEnergyModel>(this),
                                       state);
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
    Simulator::ScheduleNow(&MccrPhy::SetOn, m_phy, true);
}

void
MccrEnergyModel::HandleEnergyChanged()
{
    // The currents do not depend on the charge.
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
        return m_txCurrent;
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

} // namespace ns3
