using System.Globalization;
using System.Text;

namespace PermPS.Formats;

/// <summary>What the words of a heading say about its row or column. Case and accents play no part.</summary>
internal static class Headings
{
    /// <summary>Longer text is no heading that a rule would know, so only its start is read.</summary>
    private const int LongestRead = 200;

    /// <summary>Mo and Tu are the shortest usual forms of a weekday.</summary>
    private const int ShortestWeekday = 2;

    private static readonly HashSet<string> People = Set(
        "name names surname firstname lastname fullname username person people who employee employees staff worker "
            + "workers engineer member participant student pupil volunteer player user giver teacher doctor nurse "
            + "driver candidate applicant reviewer agent guest respondent "
            + "wer vorname nachname mitarbeiter mitarbeiterin teilnehmer nom prénom personne employé nombre apellido "
            + "persona empleado nome cognome pessoa naam persoon medewerker namn navn nimi henkilö imię nazwisko osoba "
            + "pracownik jméno név nume isim имя фио сотрудник όνομα"
    );

    private static readonly HashSet<string> Things = Set(
        "day days weekday date dates shift shifts slot slots time times week task tasks job jobs role roles project "
            + "projects room rooms seat machine host hosts server service node course courses topic item choice "
            + "choices option options preference preferences availability receiver recipient partner team position "
            + "skill skills paper row column col source target src dst from to left right key value month when "
            + "tag tage wochentag datum schicht schichten dienst aufgabe jour jours tâche poste créneau día días "
            + "fecha turno turnos tarea giorno giorni data dia dias dag dagen dagar dage dager taak päivä päivät dzień "
            + "dni zmiana den dny nap день дни смена"
    );

    private static readonly HashSet<string> Fillers = Set(
        "first last full given family your my of the can could must may is do does work take draw give get with for "
            + "available allowed preferred possible assigned free"
    );

    private static readonly HashSet<string> Notes = Set(
        "note notes comment comments remark remarks description notiz notizen bemerkung bemerkungen kommentar "
            + "kommentare anmerkung anmerkungen hinweis hinweise remarque remarques commentaire commentaires nota "
            + "notas comentario comentarios observaciones observações commento commenti opmerking opmerkingen "
            + "anteckningar uwagi poznámka poznámky megjegyzés примечание комментарий"
    );

    private static readonly HashSet<string> Contacts = Set(
        "email mail courriel correo epost sähköposti почта phone telephone mobile tel telefon telefono telefoon "
            + "telefone handy address adresse timestamp submitted modified zeitstempel horodateur horodatage "
            + "tijdstempel"
    );

    private static readonly HashSet<string> Attributes = Set(
        "team department dept group role title location office site city country status grade class unit gender "
            + "abteilung gruppe rolle standort équipe département equipo departamento reparto afdeling dział"
    );

    private static readonly HashSet<string> Ids = Set(
        "id ids no nr num number nummer numéro numer # № n° index idx unnamed pk matricule matrícula matricola lp "
            + "номер matrikel matnr uid sid ssn"
    );

    private static readonly HashSet<string> Figures = Set("code badge zip postcode plz age alter year ref pin");

    private static readonly HashSet<string> Designations = Set(
        "port room floor seat desk building gate extension ext week wk month day date semester term class group "
            + "team version vlan raum zimmer etage woche kw monat jahr klasse gruppe salle semaine année "
            + "sala semana año"
    );

    private static readonly HashSet<string> Totals = Set(
        "total totals subtotal sum count tally σ summe gesamt gesamtsumme insgesamt anzahl somme totaux totale somma "
            + "totaal som aantal suma soma recuento razem łącznie celkem součet summa totalt antal yhteensä összesen "
            + "toplam итого всего сумма σύνολο"
    );

    private static readonly HashSet<string> NearTotals = Set("all alle tous nombre votes");

    private static readonly HashSet<string> Values = Set(
        "weight value cost score distance likelihood loglik logprob gewicht wert kosten poids coût peso coste costo"
    );

    private static readonly HashSet<string> NearValues = Set(
        "weights weighting values costs scores entry w p prob probability chance odds rating rank ranking pref "
            + "preference priority affinity similarity strength utility benefit profit price penalty points dist km "
            + "miles minutes duration amount count multiplicity ways val wt gewichtung punkte preis valeur valor"
    );

    private static readonly HashSet<string> Limits = Set(
        "needed required need needs capacity capacities quota limit maximum minimum headcount vacancies openings "
            + "bedarf benötigt soll kapazität besoin besoins requis capacité capacidad necesarios capacità capaciteit "
            + "nodig"
    );

    private static readonly HashSet<string> NearLimits = Set(
        "supply demand requirement requirements cap places seats spots stock angebot nachfrage plätze offre demande "
            + "oferta demanda"
    );

    private static readonly HashSet<string> Bounds = Set("max min");

    private static readonly HashSet<string> Means = Set(
        "average avg mean median durchschnitt mittelwert ø moyenne promedio gemiddelde średnia среднее"
    );

    private static readonly HashSet<string> Traits = Set(
        "fte hours hrs load priority age salary seniority stunden heures horas"
    );

    private static readonly HashSet<string> Misses = Set(
        "miss missed misses misdetection undetected unassigned unmatched unpaired none nobody dummy clutter birth"
    );

    private static readonly HashSet<string> Prohibitions = Set(
        "forbid forbids forbidden exclude excludes excluded exclusion exclusions except not cannot cant mustnt dont "
            + "wont never unable avoid avoids ban banned barred blocked blacklist blocklist deny denied disallow "
            + "disallowed prohibited veto conflict conflicts incompatible impossible unavailable unavailability "
            + "absent absence busy mustnotdraw verboten ausgeschlossen ausschluss gesperrt nicht abwesend interdit "
            + "interdits exclu exclus pas indisponible prohibido excluido vietato escluso proibido verboden niet "
            + "uitgesloten förbjuden inte ikke zakaz wykluczone запрещено нельзя"
    );

    private static readonly HashSet<string> Absences = Set(
        "away leave vacation vacations holiday holidays blackout blackouts pto ooo sick absences timeoff daysoff "
            + "urlaub urlaubstage ferien krank abwesenheit abwesenheiten verhindert sperrtage sperrzeiten congé congés "
            + "vacances indisponibilité indisponibilités vacaciones ausencia ausencias ferie assenze férias folga "
            + "vakantie verlof afwezig urlop dovolená отпуск"
    );

    /// <summary>These mean an absence in Days off, but not in Drop off.</summary>
    private static readonly HashSet<string> NearAbsences = Set("off out");

    private static readonly HashSet<string> Picks = Set(
        "choice choices pick wish preference pref priority wahl wunsch priorität choix voeu vœu elección preferencia "
            + "scelta preferenza escolha keuze voorkeur wybór выбор"
    );

    private static readonly HashSet<string> Options = Set("option alternative opción opzione opção optie");

    private static readonly HashSet<string> Ordinals = Set(
        "first second third fourth fifth sixth last top backup st nd rd th erste erster zweite zweiter dritte dritter "
            + "premier deuxième troisième primera segunda tercera prima seconda terza eerste tweede derde"
    );

    private static readonly HashSet<string> CompoundPicks = Set(
        "erstwahl zweitwahl drittwahl erstwunsch zweitwunsch drittwunsch"
    );

    private static readonly HashSet<string> Weekdays = Beginnings(
        "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag "
            + "sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves viernes "
            + "sábado domingo lunedì martedì mercoledì giovedì venerdì sabato domenica maandag dinsdag woensdag "
            + "donderdag vrijdag zaterdag zondag måndag tisdag onsdag torsdag fredag lördag söndag segunda terça "
            + "quarta quinta sexta poniedziałek wtorek środa czwartek piątek sobota niedziela"
    );

    private static readonly HashSet<string> Months = Beginnings(
        "january february march april may june july august september october november december"
    );

    /// <summary>True for Name, Person and the like, and not for a label such as Worker 3.</summary>
    public static bool NamesPeople(string heading) => IsUsual(heading) && HasAny(heading, People);

    /// <summary>True for a question, or when all words are those that head a column of a list.</summary>
    public static bool IsUsual(string heading)
    {
        List<string> words = Words(heading);
        bool RulesOut(string word) =>
            Prohibitions.Contains(word) || Absences.Contains(word) || NearAbsences.Contains(word);
        bool IsTopic(string word) => People.Contains(word) || Things.Contains(word) || RulesOut(word);
        bool IsKnown(string word) => IsTopic(word) || Fillers.Contains(word) || Ids.Contains(word);
        bool isQuestion = words.Count > 1 && heading.EndsWith('?');
        return isQuestion || (words.Exists(IsTopic) && words.TrueForAll(IsKnown));
    }

    public static bool NamesNotes(string heading) => HasAny(heading, Notes);

    public static bool NamesContact(string heading) => HasAny(heading, Contacts);

    /// <summary>Beside a grid this describes a person. In a list it could as well be the partner.</summary>
    public static bool NamesAttribute(string heading) => HasAny(heading, Attributes);

    /// <summary>Staff no. is an id, but Room no. 3 is a label.</summary>
    public static bool NamesId(string heading)
    {
        static bool IsCompound(string word) =>
            word.EndsWith("nummer", StringComparison.Ordinal)
            || word is [_, _, .., 'n', 'r']
            || (word is [.. var owner, _, _] && word[^2..] is "id" or "nr" or "no" && People.Contains(owner));

        List<string> words = Words(heading);
        return words.Count > 0 && (words[0] is "id" or "unnamed" || Ids.Contains(words[^1]) || IsCompound(words[^1]));
    }

    /// <summary>True for numbers that describe a person, under a word that could also name a job.</summary>
    public static bool NamesFigure(string heading) => HasAny(heading, Figures) || NamesContact(heading);

    /// <summary>True for Port, Week, Phone and the like, whose numbers name something and measure nothing.</summary>
    public static bool NamesDesignation(string heading)
    {
        List<string> words = Words(heading);
        bool isRate = words.Contains("per") || words.Contains("pro") || heading.Contains('/');
        return !isRate && (NamesFigure(heading) || (words.Count > 0 && Designations.Contains(words[^1])));
    }

    /// <summary>True when the heading says total and nothing else.</summary>
    public static bool IsTotal(string heading)
    {
        List<string> words = Words(heading);
        return words.Exists(Totals.Contains) && words.TrueForAll(word => Totals.Contains(word) || word == "grand");
    }

    public static bool MentionsTotal(string heading) =>
        Words(heading).Exists(word => Totals.Contains(word) || NearTotals.Contains(word));

    /// <summary>True for Needed, Capacity and the like, which describe the lines that they cross.</summary>
    public static bool NamesMeasure(string heading) => Words(heading).Exists(IsMeasureWord);

    /// <summary>True when it can hardly be the name of someone or of a job, as Max or Supply can.</summary>
    public static bool IsMeasure(string heading)
    {
        static bool IsPlain(string word) => Limits.Contains(word) || Means.Contains(word);
        static bool IsKnown(string word) =>
            IsMeasureWord(word) || IsUsual(word) || Fillers.Contains(word) || Ids.Contains(word) || word == "per";

        List<string> words = Words(heading);
        bool boundsSomething = words.Count > 1 && Bounds.Contains(words[0]);
        return (boundsSomething || words.Exists(IsPlain)) && words.TrueForAll(IsKnown);
    }

    /// <summary>Max and Min are also first names.</summary>
    public static bool MayNameSomeone(string heading) => HasAny(heading, Bounds);

    /// <summary>True for Missed, Unassigned and the like: the partner of those who get no other.</summary>
    public static bool NamesMiss(string heading) => HasAny(heading, Misses) && !MentionsTotal(heading);

    public static bool NamesMean(string heading) => HasAny(heading, Means);

    /// <summary>True when it may say how many pairs a line takes.</summary>
    public static bool NamesLimit(string heading) =>
        HasAny(heading, Limits) || HasAny(heading, NearLimits) || HasAny(heading, Bounds);

    public static bool NamesValue(string heading) => HasAny(heading, Values);

    /// <summary>True for a usual word above weights, even one that could head a column of a grid as well.</summary>
    public static bool MayNameValue(string heading) => NamesValue(heading) || HasAny(heading, NearValues);

    public static bool NamesAside(string heading) =>
        NamesNotes(heading) || NamesContact(heading) || NamesId(heading) || IsTotal(heading);

    /// <summary>True for Mon-Wed and the like.</summary>
    public static bool IsRangeOfDays(string text) =>
        text.Split(['-', '–'], StringSplitOptions.TrimEntries) is [var first, var last]
        && new[] { first, last }.All(day => Words(day) is [var word] && Weekdays.Contains(word));

    public static bool Forbids(string heading) =>
        HasAny(heading, Prohibitions)
        || HasAny(heading, Absences)
        || (HasAny(heading, NearAbsences) && IsUsual(heading));

    /// <summary>True for First choice and 2nd pick, which cannot be the names of what is chosen.</summary>
    public static bool NamesRankedChoice(string heading) =>
        HasAny(heading, CompoundPicks)
        || (HasAny(heading, Ordinals) && (HasAny(heading, Picks) || HasAny(heading, Options)));

    /// <summary>True for Choice 1, which may hold someone's first choice, or what the first of all is worth.</summary>
    public static bool NamesNumberedChoice(string heading) => HasAny(heading, Picks) && heading.Any(char.IsDigit);

    public static bool NamesNumberedOption(string heading) => HasAny(heading, Options) && heading.Any(char.IsDigit);

    /// <summary>True for a label in a series with most others, as Fri with Mon, or Job 3 with Job 1.</summary>
    public static bool IsInSeries(string label, IEnumerable<string> others)
    {
        string form = Form(label);
        List<string> forms = [.. others.Select(Form)];
        return form != "" && forms.Count > 0 && 2 * forms.Count(other => other == form) >= forms.Count;
    }

    private static bool IsMeasureWord(string word) =>
        Limits.Contains(word)
        || NearLimits.Contains(word)
        || Bounds.Contains(word)
        || Means.Contains(word)
        || Traits.Contains(word);

    private static string Form(string label) =>
        string.Join(
            ' ',
            Words(label)
                .Select(word =>
                    word switch
                    {
                        _ when word.All(char.IsDigit) => "<number>",
                        [_] when char.IsLetter(word[0]) => "<letter>",
                        _ when Weekdays.Contains(word) || Months.Contains(word) => "<date>",
                        _ => word,
                    }
                )
        );

    private static bool HasAny(string heading, HashSet<string> known) => Words(heading).Exists(known.Contains);

    /// <summary>Splits at signs and spaces, between letters and digits, and before a capital as in StaffId.</summary>
    private static List<string> Words(string heading)
    {
        var spaced = new StringBuilder();
        char last = ' ';
        foreach (char letter in heading.Take(LongestRead).Where(letter => letter is not ('\'' or '’')))
        {
            bool isPart = char.IsLetterOrDigit(letter) || letter is '#' or '№' or '°';
            bool startsWord =
                char.IsDigit(letter) != char.IsDigit(last) || (char.IsUpper(letter) && char.IsLower(last));
            spaced.Append(startsWord ? " " : "").Append(isPart ? char.ToLowerInvariant(letter) : ' ');
            last = letter;
        }

        return [.. WithoutAccents(spaced.ToString()).Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    private static string WithoutAccents(string text)
    {
        static bool IsAccent(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark;
        return Ascii.IsValid(text)
            ? text
            : string.Concat(text.Normalize(NormalizationForm.FormD).Where(letter => !IsAccent(letter)));
    }

    private static HashSet<string> Set(string words) => [.. WithoutAccents(words).Split(' ')];

    private static HashSet<string> Beginnings(string words) =>
        [
            .. Set(words)
                .SelectMany(word =>
                    Enumerable
                        .Range(ShortestWeekday, word.Length - ShortestWeekday + 1)
                        .Select(length => word[..length])
                ),
        ];
}
