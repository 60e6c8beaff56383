// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ENERGY_MODEL_H
#define MCCR_ENERGY_MODEL_H

#include "ns3/event-id.h"
#include "ns3/mccr-compat.h"
#include "ns3/mccr-phy.h"
#include "ns3/traced-value.h"

#include <map>

namespace ns3
{

/**
 * @ingroup mccr-device
 * The current that an MccrPhy draws in each state and at each power level, for ns-3's energy
 * framework. MccrHelper::InstallEnergyModels attaches it. An empty source switches the radio off.
 */
class MccrEnergyModel : public energy::mccr_compat::DeviceModel
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// @param phy the radio whose state to follow from now on
    void SetPhy(Ptr<MccrPhy> phy);

    /// @cond !MCCR_WITHOUT_NS3
    void SetEnergySource(Ptr<energy::mccr_compat::Source> source) override;
    double GetTotalEnergyConsumption() const override;
    void ChangeState(int state) override;
    void HandleEnergyDepletion() override;
    void HandleEnergyRecharged() override;
    void HandleEnergyChanged() override;
    /// @endcond

  protected:
    /// Lets go of the radio and the source.
    void DoDispose() override;

  private:
    double DoGetCurrentA() const override;

    /// @param state the radio's new state
    void Follow(MccrPhy::State state);

    /// @param frame one that the radio starts to send, perhaps at another level than the last
    void FollowLevel(Ptr<const Packet> frame);

    /// Takes m_txDbm and m_txFraction from the frame that the radio is sending.
    void ReadLevel();

    /// @return the amperes at m_txDbm
    double GetTxCurrentA() const;

    /// @param text the attribute TxCurrentsA
    void SetTxCurrents(const std::string& text);

    /// @return the attribute TxCurrentsA
    std::string GetTxCurrents() const;

    /// Switches off all radios on the source, which has nothing left.
    void RunDry();

    /// Switches the radio on again if a harvester has refilled the source that ran dry.
    void CheckRecharge();

    double m_txCurrent{0};    //!< Attribute TxCurrentA
    double m_rxCurrent{0};    //!< Attribute RxCurrentA
    double m_idleCurrent{0};  //!< Attribute IdleCurrentA
    double m_sleepCurrent{0}; //!< Attribute SleepCurrentA

    std::map<double, double> m_txCurrents; //!< Attribute TxCurrentsA: amperes by dBm
    double m_txDbm{0};                     //!< The radio's level since m_since
    double m_txFraction{1};                //!< That power over its highest
    bool m_hasWarned{false};               //!< Of a level that m_txCurrents lacks

    Ptr<MccrPhy> m_phy;                        //!< The radio
    Ptr<energy::mccr_compat::Source> m_source; //!< The battery
    MccrPhy::State m_state{MccrPhy::IDLE};     //!< Since m_since
    bool m_hasRunDry{false};                   //!< Off, though the source has not said so
    Time m_since;                              //!< The last change of state
    EventId m_update;                          //!< The next update of the source
    TracedValue<double> m_consumed{0};         //!< Joules until m_since
};

} // namespace ns3

#endif // MCCR_ENERGY_MODEL_H
