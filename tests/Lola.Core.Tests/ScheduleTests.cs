using CsCheck;
using Lola.Testing;

namespace Lola.Core.Tests;

public class ScheduleTests
{
    [Fact]
    public void Each_stream_has_its_own_delay_and_buffer()
    {
        var specification = Specifications.Parse(
            "input x: Int32 output a := x[2, x] output b := a[1, -1] + x[-1, 0] output c := b[-2, a] output now := x"
        );

        Assert.Equal([0, 2, 3, 2, 0], specification.Declarations.Select(specification.Schedule.DelayOf));
        Assert.Equal([4, 0, 1, 0, 0], specification.Signals.Select(specification.Schedule.BufferOf));
    }

    [Fact]
    public void A_cycle_through_the_future_is_valid_but_unbounded()
    {
        var specification = Specifications.Parse(
            "input x: Bool output later := x or later[1, false] output user := later[-1, false] output apart := x"
        );

        Assert.Equal([0, null, null, 0], specification.Declarations.Select(specification.Schedule.DelayOf));
        Assert.Contains("later -> later[1]", specification.Schedule.Unbounded.Message);
    }

    [Fact]
    public void Delays_are_the_least_that_put_every_read_in_order() => Gen.Int.SampleSeeded(300, seed =>
        {
            var specification = Specifications.Parse(
                RandomSpecification.Text(new Random(seed), new RandomOptions { Tuples = false, Ranges = false })
            );
            var schedule = specification.Schedule;
            var order = schedule.Order.ToList();
            foreach (var reader in specification.Declarations)
            {
                var needs = reader
                    .Expressions.SelectMany(expr => expr.Reads())
                    .Select(read => (read.Signal.Stream, Delay: schedule.DelayOf(read.Signal.Stream) + read.To))
                    .ToList();
                Assert.Equal(needs.Select(need => need.Delay).Append(0).Max(), schedule.DelayOf(reader));
                Assert.All(needs.Where(need => need.Delay == schedule.DelayOf(reader)), need =>
                    Assert.True(order.IndexOf(need.Stream) < order.IndexOf(reader))
                );
            }
        });
}
