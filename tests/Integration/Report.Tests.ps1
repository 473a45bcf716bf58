Describe 'A report in Chromium' -Skip:(-not (Test-Path /usr/bin/chromium)) {
    BeforeAll {
        . "$PSScriptRoot/Setup.ps1"
        New-SampleReport "$TestDrive/report.html"

        # No name resolves, so the page has no network.
        $browser = '/usr/bin/chromium', '--headless', '--no-sandbox', '--disable-gpu', '--disable-background-networking', '--disable-component-update',
            '--host-resolver-rules=MAP * ~NOTFOUND', "--user-data-dir=$TestDrive/profile", '--window-size=1000,3200'
    }

    It 'has its figures, and its labels are text' {
        $page = (Invoke-Program ($browser + '--dump-dom', "file://$TestDrive/report.html")) -join "`n"
        [regex]::Matches($page, '<svg').Count | Should -Be 5
        $page | Should -Match '<title>Permanent report</title>'
        $page | Should -Match '<text[^>]*>&lt;img src=x&gt;</text>'
        $page | Should -Not -Match '<script|<img|<i>'
    }

    It 'paints them' {
        Set-Content "$TestDrive/bare.html" ((Get-Content "$TestDrive/report.html" -Raw) -replace '<svg', '<svg visibility="hidden"')
        $full, $bare = 'report', 'bare' | ForEach-Object {
            $null = Invoke-Program ($browser + "--screenshot=$TestDrive/$_.png", "file://$TestDrive/$_.html")
            (Get-Item "$TestDrive/$_.png").Length
        }
        $full | Should -BeGreaterThan (1.5 * $bare)
    }
}
