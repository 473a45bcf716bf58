using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Tests;

public class MethodListTests
{
    private static readonly PlainBlock Plain = PlainBlock.Whole(Families.Ones(2, 2));

    /// <summary>Checkpoints of earlier releases hold these.</summary>
    [Theory]
    [InlineData("Glynn")]
    [InlineData("ModularGlynn")]
    [InlineData("ZeroTerms")]
    [InlineData("Nested")]
    [InlineData("NearlyFull")]
    [InlineData("Planar")]
    [InlineData("ModularPlanar")]
    [InlineData("RowByRow")]
    [InlineData("IntegerRowByRow")]
    [InlineData("AdaptiveSmc")]
    [InlineData("JasraWang")]
    [InlineData("IdealSmc")]
    [InlineData("Annealing")]
    [InlineData("FrontierSmc")]
    [InlineData("Guided")]
    [InlineData("Gurvits")]
    [InlineData("Rejection")]
    public void One_method_answers_to_each_stored_name(string name) =>
        Assert.Single(MethodList.Exact.Concat<Method>(MethodList.Estimating), method =>
            method.AnswersTo(name) && method.Takes(Plain)
        );

    [Fact]
    public void A_name_from_a_later_release_is_refused() =>
        Assert.Contains("Update PermPS", Assert.Throws<RefusalException>(() => MethodList.StoredAs("Oracle")).Message);

    [Fact]
    public void Each_value_of_the_method_parameter_has_one_method() =>
        Assert.Equal(
            Enum.GetValues<PermanentMethod>().Except([PermanentMethod.Auto, PermanentMethod.Exact]),
            MethodList.Estimating.Where(method => method.Takes(Plain)).Select(method => method.Choice).Order()
        );

    [Fact]
    public void Every_method_in_the_engine_is_listed()
    {
        IEnumerable<Type> written = typeof(Method)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Method)) && !type.IsAbstract);
        IEnumerable<Type> listed = MethodList
            .Exact.Concat<Method>(MethodList.Estimating)
            .Select(method => method.GetType());
        Assert.Empty(written.Except(listed));
    }
}
