// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TEST_H
#define MCCR_TEST_H

#include "ns3/mccr-error.h"
#include "ns3/simulator.h"
#include "ns3/test.h"

#include <cmath>
#include <functional>
#include <iomanip>
#include <iostream>

namespace ns3::mccr
{

/// A suite that takes its cases from the MCCR_TEST blocks of its file.
class Suite : public TestSuite
{
  public:
    using TestSuite::TestSuite;

    bool Add(TestCase* test)
    {
        AddTestCase(test);
        return true;
    }
};

/// Keeps what is written to the error stream while it lives.
class Warnings
{
  public:
    Warnings()
        : m_earlier(std::cerr.rdbuf(m_text.rdbuf()))
    {
    }

    ~Warnings()
    {
        std::cerr.rdbuf(m_earlier);
    }

    std::string GetText() const
    {
        return m_text.str();
    }

  private:
    std::ostringstream m_text;
    std::streambuf* m_earlier;
};

/// A case that fails on an exception, and leaves no simulation behind.
class Case : public TestCase
{
  public:
    explicit Case(const std::string& name)
        : TestCase(name)
    {
    }

  protected:
    virtual void Body() = 0;

    void Expect(bool holds, const char* text, const std::string& seen, const char* file, int line)
    {
        if (!holds)
        {
            ReportTestFailure(text, seen, "", m_context, file, line);
        }
    }

    /// Shown with each failure: the seed or the setting of a loop.
    template <typename... Parts>
    void SetContext(const Parts&... parts)
    {
        m_context = Show(parts...);
    }

    template <typename... Parts>
    static std::string Show(const Parts&... parts)
    {
        std::ostringstream text;
        ((text << std::setprecision(15) << parts << ' '), ...);
        return text.str();
    }

    static std::string GetError(const std::function<void()>& call)
    {
        try
        {
            call();
        }
        catch (const Error& error)
        {
            return error.what();
        }
        return "(no error)";
    }

  private:
    void DoRun() override
    {
        const std::string error = GetError([this] { Body(); });
        Expect(error == "(no error)", "no exception", error, __FILE__, __LINE__);
        Simulator::Destroy();
    }

    std::string m_context;
};

} // namespace ns3::mccr

/// Defines a case, and adds it to the file's g_suite.
#define MCCR_TEST(Name)                                                                            \
    namespace                                                                                      \
    {                                                                                              \
    struct Name : ns3::mccr::Case                                                                  \
    {                                                                                              \
        Name()                                                                                     \
            : Case(#Name)                                                                          \
        {                                                                                          \
        }                                                                                          \
        void Body() override;                                                                      \
    };                                                                                             \
    const bool g_has##Name = g_suite.Add(new struct Name);                                         \
    }                                                                                              \
    void Name::Body()

#define EXPECT(...) Expect((__VA_ARGS__), #__VA_ARGS__, "", __FILE__, __LINE__)

#define EXPECT_THAT(actual, relation, limit)                                                       \
    [&](const auto& seen, const auto& wanted) {                                                    \
        Expect(seen relation wanted,                                                               \
               #actual " " #relation " " #limit,                                                   \
               Show(seen, #relation, wanted),                                                      \
               __FILE__,                                                                           \
               __LINE__);                                                                          \
    }(actual, limit)

/// Relative. Unlike NS_TEST_EXPECT_MSG_EQ_TOL, it fails on a NaN.
#define EXPECT_NEAR(actual, expected, fraction)                                                    \
    [&](double seen, double wanted) {                                                              \
        Expect(std::abs(seen - wanted) <= (fraction)*std::abs(wanted),                             \
               #actual " near " #expected,                                                         \
               Show(seen, "for", wanted),                                                          \
               __FILE__,                                                                           \
               __LINE__);                                                                          \
    }(actual, expected)

#define EXPECT_CONTAINS(text, part)                                                                \
    [&](const std::string& seen) {                                                                 \
        Expect(seen.find(part) != std::string::npos, "contains " #part, seen, __FILE__, __LINE__); \
    }(text)

/// The statement throws an Error whose message contains the part.
#define EXPECT_ERROR(part, ...) EXPECT_CONTAINS(GetError([&] { __VA_ARGS__; }), part)

#endif // MCCR_TEST_H
