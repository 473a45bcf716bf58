BeforeDiscovery { $script:HasSciPy = Test-Path /usr/lib/python3/dist-packages/scipy }

BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # SciPy reads our file and writes it again. The first line says what it saw.
    function Send-ThroughSciPy($Matrix) {
        $Matrix | Export-Matrix "$TestDrive/ours.mtx"
        $code = 'import scipy.io as io; a = io.mmread("ours.mtx"); io.mmwrite("theirs.mtx", a, precision=17); print(a.dtype.kind, *a.shape, a.nnz)'
        Invoke-Program /usr/bin/python3, '-c', $code
    }
}

Describe 'Matrix Market through SciPy' -Skip:(-not $HasSciPy) {
    It 'keeps <Kind>' -ForEach @(
        @{ Kind = 'integers of 64 bits'; Seen = 'i 2 2 3'; Rows = ([long]::MaxValue, 0), (-3, [long]::MinValue) }
        @{ Kind = 'reals'; Seen = 'f 2 2 3'; Rows = (0.1, 0), (-3, 1e-300) }
        @{ Kind = 'complex numbers'; Seen = 'c 2 2 3'; Rows = ([Numerics.Complex]::new(1, -2), 0), (3, 0.5) }
    ) {
        $matrix = ConvertTo-Matrix $Rows
        Send-ThroughSciPy $matrix | Should -Be $Seen
        (Import-Matrix "$TestDrive/theirs.mtx").MatrixMarket | Should -BeExactly $matrix.MatrixMarket
    }

    It 'hands over <Kind> as reals' -ForEach @(
        @{ Kind = 'large whole doubles'; Large = 1e300 }
        @{ Kind = 'integers past 64 bits'; Large = [bigint]::Pow(2, 63) }
    ) {
        Send-ThroughSciPy (ConvertTo-Matrix (($Large, 0), (2, 1))) | Should -Be 'f 2 2 3'
        $back = Import-Matrix "$TestDrive/theirs.mtx"
        [double] "$($back[0, 0])" | Should -Be ([double] $Large)
    }

    It 'lets it pass over long labels and limits' {
        $matrix = New-Matrix -RowLabel (1..200).ForEach({ "Person number $_" }) -ColumnLabel a, b | Limit-Matching -PerRow 0..1
        Send-ThroughSciPy $matrix | Should -Be 'i 200 2 400'
    }

    It 'keeps a cost of 0' {
        $costs = ConvertTo-Matrix ((0, $null), (3.5, -2)) -As Cost
        Send-ThroughSciPy $costs | Should -Be 'f 2 2 3'
        (Import-Matrix "$TestDrive/theirs.mtx" -As Cost).MatrixMarket | Should -BeExactly $costs.MatrixMarket
    }
}
