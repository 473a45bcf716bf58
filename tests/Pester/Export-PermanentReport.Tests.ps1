BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Export-PermanentReport' {
    It 'draws a figure for each kind of input, and refers to nothing outside' {
        New-SampleReport "$TestDrive/r.html"
        $html = Get-Content "$TestDrive/r.html" -Raw
        [regex]::Matches($html, '<h2>([^<:]+)').ForEach({ $_.Groups[1].Value }) | Select-Object -Unique |
            Should -Be 'Results', 'Who gets what', 'Stages of JasraWang', 'Error against time', 'Block structure'
        [regex]::Matches($html, '<svg').Count | Should -Be 5
        [regex]::Matches($html, ' id="[^"]+"').Value | Group-Object | Where-Object Count -GT 1 | Should -BeNullOrEmpty
        $html | Should -Not -Match 'exception|<script|<img|(src|href)="http'
    }

    It 'copes with the smallest and the largest inputs' {
        $empty, $none, $large = (New-Matrix Ones 0), (ConvertTo-Matrix ((1, 0), (1, 0))), (New-Matrix Grid 4 -Width 2000)
        @(
            $empty, $none, $large | Get-Permanent
            $large | Get-MatchingProbability
            ConvertTo-Matrix @(5) | Get-MatchingProbability
            New-Matrix Ones 3 | Compare-PermanentEstimator -Method Exact -Particles 10 -Repeat 2
        ) | Export-PermanentReport "$TestDrive/edge.html" -ErrorAction Stop
        (Get-Item "$TestDrive/edge.html").Length | Should -BeLessThan 2MB
    }

    It 'writes nothing when there is nothing to show' {
        'text', 'more' | Export-PermanentReport "$TestDrive/none.html" -ErrorVariable errors -ErrorAction SilentlyContinue
        $errors.Count | Should -Be 2
        "$TestDrive/none.html" | Should -Not -Exist
    }
}

Describe 'An assignment under rules' {
    BeforeAll {
        function Get-Report([object[]] $Items) {
            $Items | Export-PermanentReport "$TestDrive/rules.html" -ErrorAction Stop
            Get-Content "$TestDrive/rules.html" -Raw
        }
    }

    It 'is a calendar with totals where it has dates' {
        $rota = New-Rota -Person Ann, Bob, Cy, '<i>Di' -From 2027-01-07 -To 2027-01-13 -Role Early, '<u>Late' -Rest 1
        $draw = $rota | Get-RandomMatching -Seed 1
        $html = Get-Report $draw
        $html | Should -Match '<li>[^<]*Rest'
        $html | Should -Not -Match '<i>|<u>'

        # 7 January is a Thursday.
        $early = [Net.WebUtility]::HtmlEncode($draw.Where({ $_.Column -eq '2027-01-07 Early' }).Row)
        $html | Should -Match "<tr><td>2027-W01</td>(<td></td>){3}<td><b>7 Jan</b><br><small>Early</small> $early<br>"
        foreach ($own in $draw | Group-Object Row) {
            $weekend = $own.Group.Where({ $_.Column -match '-01-(09|10) ' }).Count
            $early = $own.Group.Where({ $_.Column -like '* Early' }).Count
            $cells = [Net.WebUtility]::HtmlEncode($own.Name), $own.Count, $early, ($own.Count - $early), $weekend
            $html | Should -Match "<tr><td>$($cells -join '</td><td>')</td></tr>"
        }
    }

    It 'shows where a long turn ends, and counts its weekend' {
        $html = Get-Report (New-Rota -Person Ann -From 2027-01-04 -To 2027-01-13 -ShiftDays 7 | Get-RandomMatching)
        $html | Should -Match '(?s)<b>4 Jan to 10 Jan</b>.*<b>11 Jan to 13 Jan</b>.*<td>Ann</td><td>2</td><td>1</td>'
    }

    It 'has each host''s load against its room' {
        $placement = New-Matrix -RowLabel web, db -ColumnLabel h1, h2 |
            Set-MatrixTag -Row @{ Name = 'web'; GB = 0.5 }, @{ Name = 'db'; GB = 6 } |
            Add-MatchingRule -PerColumn @{ h1 = 0..8; h2 = 0 } -Size GB
        $html = Get-Report ($placement | Get-RandomMatching)
        $html | Should -Match '<td>h1</td><td>6.5</td><td>8</td><td>1.5</td><td><meter value="0.8125"></meter> 81%</td><td>web, db</td>'
        $html | Should -Match '<td>h2</td><td>0</td><td>0</td>'
    }

    It 'lists every member of a group, and who sits out' {
        $team = New-Matrix -RowLabel Ada, Bo, Cy | Limit-Matching -Mutual -Largest -Forbid @{ Cy = '*' }
        Get-Report @($team | Get-RandomMatching; $team | Get-MatchingProbability; $team) |
            Should -Match '(?s)<td>Ada</td><td>Bo</td>.*<td>Bo</td><td>Ada</td>.*<td>Cy</td><td>sits out</td>'
    }

    It 'shows a pair of one group as open from both its ends' {
        $orange = [regex]::Escape('rgb(217,130,43)')
        $mutual = [regex]::Matches((Get-Report (New-Matrix Ones 4 | Limit-Matching -Mutual)), $orange).Count
        $oneUnusable = [regex]::Matches((Get-Report (ConvertTo-Matrix ((1, 1), (0, 1)))), $orange).Count
        $mutual | Should -Be ($oneUnusable - 1)
    }

    It 'is not said to exist where only a flow has one' {
        $html = Get-Report (New-Rota -Person Ann, Bob -From 2027-01-04 -To 2027-01-09 -Rest 1 -Leave @{ Ann = '2027-01-04', '2027-01-07' })
        $html | Should -Match 'There is no assignment'
        $html | Should -Not -Match 'There is an assignment'
    }
}
